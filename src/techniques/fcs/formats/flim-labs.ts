import * as z from 'zod';
import type { Curve } from '../../../data/curve';
import { inUnit } from '../../../data/units';
import { Bytes, startsWith } from '../../../formats/binary/bytes';
import { jsonAt, opensWithJson } from '../../../formats/binary/json-header';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { correlationCurve } from '../correlation';
import { isUnused, pairing } from './parts';

const metadataSchema = z.object({ num_acquisitions: z.number().nullish(), acquisition_time: z.number().nullish() });
const dataSchema = z.object({
  lag_index: z.array(z.number()),
  g2_correlations: z.array(z.tuple([z.tuple([z.int(), z.int()]), z.array(z.array(z.number().nullable()))])),
});

function read(source: Source): Curve[] {
  const bytes = new Bytes(source);
  const { num_acquisitions: runs, acquisition_time: milliseconds } = jsonAt(bytes, 4, metadataSchema);
  const data = jsonAt(bytes, 8 + bytes.u32(4), dataSchema);
  const x = inUnit(Float64Array.from(data.lag_index), 1e-6);
  // It is not known whether the time is that of one acquisition or of all, so it counts only where they are the same.
  const duration = runs === 1 && milliseconds && milliseconds > 0 ? milliseconds / 1e3 : null;
  return data.g2_correlations.flatMap(([[first, second], vectors]) => {
    const identity = pairing(`Ch${first + 1}`, `Ch${second + 1}`);
    // Some versions put the mean in front of the acquisitions.
    return (vectors.length === (runs ?? NaN) + 1 ? vectors.slice(1) : vectors).map((vector, run) => {
      if (vector.length !== x.length)
        throw source.error(`${identity.name} has ${vector.length} values for ${x.length} lags.`);
      const y = Float64Array.from(vector, (value) => value ?? NaN);
      return correlationCurve({
        ...identity,
        name: `${identity.name} run ${run + 1}`,
        x,
        y,
        duration,
        run: `${run + 1}`,
        series: identity.name,
      });
    });
  });
}

export const flimLabs: Format = {
  name: 'FLIM LABS correlation',
  recognises: ({ bytes }) => startsWith(bytes, 'FCS1') && opensWithJson(bytes),
  read: (source) => ({ curves: read(source).filter(({ y }) => !isUnused(y)) }),
};
