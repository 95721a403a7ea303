import type { Truth } from '../../data/photons';

interface T3Photons {
  /** Laser periods, in order. */
  ticks: Float64Array;
  channels: Uint8Array;
  microTimes: Uint16Array;
  laserPeriod: number;
  microBin: number;
  duration: number;
  truth: Truth;
}

const TYPES = { empty: 0xffff0008, integer: 0x10000008, float: 0x20000008, text: 0x4001ffff };
const TAG_SIZE = 48;
const HYDRAHARP_2_T3 = 0x01010304;
const OVERFLOW = 0xfe000000;
const TICKS_PER_OVERFLOW = 1024;
const MOST_OVERFLOWS_PER_RECORD = 1023;

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

function tag(name: string, type: keyof typeof TYPES, value: number | string = 0): Uint8Array {
  const text = encode(typeof value === 'string' ? value : '');
  // Text ends in a NUL, and is padded to whole 8-byte words.
  const textSize = type === 'text' ? 8 * Math.ceil((text.length + 1) / 8) : 0;
  const bytes = new Uint8Array(TAG_SIZE + textSize);
  const view = new DataView(bytes.buffer);
  bytes.set(encode(name));
  view.setInt32(32, -1, true);
  view.setUint32(36, TYPES[type], true);
  if (type === 'float') view.setFloat64(40, Number(value), true);
  else view.setBigInt64(40, BigInt(type === 'text' ? textSize : value), true);
  bytes.set(text, TAG_SIZE);
  return bytes;
}

function forEachRecord({ ticks, channels, microTimes }: T3Photons, take: (record: number) => void): void {
  let overflows = 0;
  for (let i = 0; i < ticks.length; i++) {
    const needed = Math.floor(ticks[i] / TICKS_PER_OVERFLOW);
    while (overflows < needed) {
      const count = Math.min(MOST_OVERFLOWS_PER_RECORD, needed - overflows);
      take(OVERFLOW + count);
      overflows += count;
    }
    take((channels[i] << 25) | (microTimes[i] << 10) | (ticks[i] - needed * TICKS_PER_OVERFLOW));
  }
}

/** A PicoQuant file of a point measurement, with the records of a HydraHarp 2 in T3 mode. */
export function writePtu(photons: T3Photons): Uint8Array {
  let records = 0;
  forEachRecord(photons, () => records++);
  const milliseconds = Math.round(photons.duration * 1000);
  const header = [
    ...encode('PQTTTR\0\x001.0.00\0\0'),
    ...tag('CreatorSW_Name', 'text', 'Tauscope'),
    ...tag('File_Comment', 'text', 'Simulated data'),
    ...tag('Tauscope_Truth', 'text', JSON.stringify(photons.truth)),
    ...tag('Measurement_Mode', 'integer', 3),
    ...tag('Measurement_SubMode', 'integer', 0),
    ...tag('MeasDesc_GlobalResolution', 'float', photons.laserPeriod),
    ...tag('MeasDesc_Resolution', 'float', photons.microBin),
    ...tag('MeasDesc_AcquisitionTime', 'integer', milliseconds),
    ...tag('TTResult_StopAfter', 'integer', milliseconds),
    ...tag('TTResult_SyncRate', 'integer', Math.round(1 / photons.laserPeriod)),
    ...tag('TTResult_NumberOfRecords', 'integer', records),
    ...tag('TTResultFormat_TTTRRecType', 'integer', HYDRAHARP_2_T3),
    ...tag('TTResultFormat_BitsPerRecord', 'integer', 32),
    ...tag('Header_End', 'empty'),
  ];
  const bytes = new Uint8Array(header.length + 4 * records);
  bytes.set(header);
  const view = new DataView(bytes.buffer, header.length);
  let written = 0;
  forEachRecord(photons, (record) => view.setUint32(4 * written++, record, true));
  return bytes;
}
