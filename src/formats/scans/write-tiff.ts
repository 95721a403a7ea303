import { InputError } from '../../data/errors';
import type { Carpet } from '../../data/photons';

const [ASCII, SHORT, LONG] = [2, 3, 4];
const DIRECTORY_AT = 8;
const ENTRY_SIZE = 12;
const ENTRIES = 10;
const MOST_COUNTS = 0xffff;

/** A line scan as one uncompressed 16-bit page, with its times in the image description. */
export function writeTiff({ columns, counts, lineTime, dwellTime, truth }: Omit<Carpet, 'channel'>): Uint8Array {
  if (counts.some((count) => count > MOST_COUNTS))
    throw new InputError(`A pixel has more than ${MOST_COUNTS} counts, which a 16-bit TIFF cannot hold.`);
  const description = new TextEncoder().encode(`${JSON.stringify({ tauscope: { lineTime, dwellTime, truth } })}\0`);
  const descriptionAt = DIRECTORY_AT + 2 + ENTRIES * ENTRY_SIZE + 4;
  const pixelsAt = descriptionAt + description.length + (description.length % 2);
  const lines = counts.length / columns;
  const entries = {
    width: [256, LONG, 1, columns],
    height: [257, LONG, 1, lines],
    bitsPerSample: [258, SHORT, 1, 16],
    noCompression: [259, SHORT, 1, 1],
    blackIsZero: [262, SHORT, 1, 1],
    description: [270, ASCII, description.length, descriptionAt],
    stripOffset: [273, LONG, 1, pixelsAt],
    samplesPerPixel: [277, SHORT, 1, 1],
    rowsPerStrip: [278, LONG, 1, lines],
    stripSize: [279, LONG, 1, 2 * counts.length],
  };

  const bytes = new Uint8Array(pixelsAt + 2 * counts.length);
  const view = new DataView(bytes.buffer);
  bytes.set([0x49, 0x49, 42, 0, DIRECTORY_AT, 0, 0, 0, ENTRIES, 0]);
  Object.values(entries).forEach(([tag, type, count, value], i) => {
    const at = DIRECTORY_AT + 2 + i * ENTRY_SIZE;
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, type, true);
    view.setUint32(at + 4, count, true);
    view.setUint32(at + 8, value, true);
  });
  bytes.set(description, descriptionAt);
  for (let i = 0; i < counts.length; i++) view.setUint16(pixelsAt + 2 * i, counts[i], true);
  return bytes;
}
