import type { Decoder } from './records';

/** For records that are the ticks since the last photon of one detector, as 32-bit numbers. */
export function intervalDecoder(channel: number): Decoder {
  let carried = 0;
  return (records, { ticks, channels }, count) => {
    let time = carried;
    for (let at = 0, end = records.byteLength; at < end; at += 4) {
      ticks[count] = time += records.getUint32(at, true);
      channels[count++] = channel;
    }
    carried = time;
    return count;
  };
}
