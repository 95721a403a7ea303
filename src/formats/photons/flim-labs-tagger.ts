import type { RandomAccess } from '../../data/photons';
import { startsWith } from '../binary/bytes';
import { clockTime, fileError, readHead, SCAN_WARNING, warn, type PhotonFormat } from './format';
import { recordChunks, type Decoder } from './records';

const RECORD_BYTES = 9;
const MOST_HEADER_BYTES = 2 ** 20;
const [FRAME, LINE, PIXEL] = [70, 76, 80];

function laserPeriodOf(file: RandomAccess, json: string): number | null {
  try {
    const header: { laser_period_ns?: unknown } = JSON.parse(json);
    return clockTime(Number(header.laser_period_ns) / 1e9);
  } catch {
    throw fileError(file, 'The header is damaged: it is not valid JSON.');
  }
}

export const flimLabsTagger: PhotonFormat = {
  recognises: (_, head) => startsWith(head, 'ITT1'),
  async open([file], { pieceBytes }) {
    const head = await readHead(file, MOST_HEADER_BYTES);
    const laserPeriod = laserPeriodOf(file, head.text(8, head.u32(4)));
    const warnings: string[] = [];
    const decode: Decoder = (records, { ticks, channels }, count) => {
      let isScan = false;
      for (let at = 0, end = records.byteLength; at < end; at += RECORD_BYTES) {
        const event = records.getUint8(at);
        if (event === FRAME || event === LINE || event === PIXEL) {
          isScan = true;
          continue;
        }
        ticks[count] = Math.round(records.getFloat64(at + 1, true) * 1000);
        if (Number.isNaN(ticks[count])) throw fileError(file, 'The file is damaged: a photon time is not a number.');
        channels[count++] = event;
      }
      if (isScan) warn(warnings, file, SCAN_WARNING);
      return count;
    };
    const start = 8 + head.u32(4);
    const records = { file, start, recordBytes: RECORD_BYTES, hasMicroTimes: false, createDecoder: () => decode };
    return {
      format: 'FLIM LABS time tagger',
      tick: 1e-12,
      hasMicroTimes: false,
      microBin: null,
      laserPeriod,
      warnings,
      chunks: recordChunks(records, pieceBytes, warnings),
    };
  },
};
