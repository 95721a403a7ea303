import * as z from 'zod';
import { Bytes, startsWith } from '../../../formats/binary/bytes';
import { jsonAt, opensWithJson } from '../../../formats/binary/json-header';
import type { Format } from '../../../formats/format';
import { decayCurve } from './decay-curve';
import { usedDecays } from './parts';

const BINS = 256;
const TIME_BYTES = 8;

const headerSchema = z.object({
  channels: z.array(z.int().min(0)).max(64),
  laser_period_ns: z.number().min(0).nullish(),
});

/** Frames of a time and one histogram a detector. Each frame holds its own photons only. */
export const flimLabsSpectroscopy: Format = {
  name: 'FLIM LABS spectroscopy',
  recognises: ({ bytes }) => startsWith(bytes, 'SP01') && opensWithJson(bytes),
  read(source) {
    const bytes = new Bytes(source);
    const { channels, laser_period_ns: nanoseconds } = jsonAt(bytes, 4, headerSchema);
    const period = (nanoseconds ?? 0) / 1e9 || undefined;
    const first = 8 + bytes.u32(4);
    const frameBytes = TIME_BYTES + 4 * BINS * channels.length;
    if ((bytes.length - first) % frameBytes) source.warnTruncated('inside a frame');
    return usedDecays(
      channels.map((channel, k) => {
        const counts = new Float64Array(BINS);
        for (let frame = first; frame + frameBytes <= bytes.length; frame += frameBytes)
          for (let i = 0; i < BINS; i++) counts[i] += bytes.u32(frame + TIME_BYTES + 4 * (k * BINS + i));
        const name = `Ch${channel + 1}`;
        return { ...decayCurve(source, name, counts, period ? period / BINS : null, { period }), channels: [name] };
      }),
    );
  },
};
