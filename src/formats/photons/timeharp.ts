import { clockTime, readHead, SCAN_WARNING, warn, type PhotonFormat } from './format';
import { checkedCount, checkedVersion, namesDevice } from './picoquant-header';
import { recordChunks, type Decoder } from './records';

const [VALID, OVERFLOW] = [1 << 30, 1 << 27];
const LAST_BIN = 0xfff;
/** Offsets are those of version 5.0. In version 6.0 the header is longer. */
const MODE_AT = 328;
const LATER_IN_VERSION_6 = { mode: 24, rest: 48 };
const TIME_TAGGED = 2;

/** The converter runs backwards. Markers are passed over. */
function decoder(): Decoder {
  let carried = 0;
  return (records, { ticks, channels, microTimes }, count) => {
    let offset = carried;
    for (let at = 0, end = records.byteLength; at < end; at += 4) {
      const record = records.getInt32(at, true);
      if (record & VALID) {
        ticks[count] = offset + (record & 0xffff);
        microTimes[count] = LAST_BIN - ((record >>> 16) & LAST_BIN);
        channels[count++] = (record >>> 28) & 3;
      } else if (record & OVERFLOW) offset += 65_536;
    }
    carried = offset;
    return count;
  };
}

/** Files of histograms start with the same name, and have another mode. */
function holdsPhotons(name: string, head: Uint8Array): boolean {
  const modeAt = MODE_AT + (String.fromCharCode(head[16]) === '6' ? LATER_IN_VERSION_6.mode : 0);
  const isTimeTagged = head[modeAt] === TIME_TAGGED && !/\.thd$/i.test(name);
  return namesDevice(head, 'TimeHarp 200') && (isTimeTagged || /\.t3r$/i.test(name));
}

export const timeHarp: PhotonFormat = {
  recognises: holdsPhotons,
  async open([file], { pieceBytes }) {
    const head = await readHead(file);
    const later = checkedVersion(file, head, ['5.0', '6.0']) === '6.0' ? LATER_IN_VERSION_6.rest : 0;
    const imageWords = checkedCount(file, head.i32(588 + later), 0, 'words of image header');
    const warnings: string[] = [];
    if (imageWords > 0) warn(warnings, file, SCAN_WARNING);
    const [start, promised] = [592 + later + 4 * imageWords, head.u32(584 + later)];
    const records = { file, start, recordBytes: 4, promised, hasMicroTimes: true, createDecoder: decoder };
    return {
      format: 'PicoQuant T3R (TimeHarp 200)',
      // A clock of its own, which does not count the laser's pulses.
      tick: head.i32(540 + later) / 1e9,
      hasMicroTimes: true,
      microBin: clockTime(Number(head.f32(536 + later).toPrecision(7)) * 1e-9),
      laserPeriod: clockTime(1 / head.i32(568 + later)),
      warnings,
      chunks: recordChunks(records, pieceBytes, warnings),
    };
  },
};
