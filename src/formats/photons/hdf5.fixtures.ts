/** Little-endian. */
export const int = (value, size) => Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** i) & 255);
export const f64 = (value) => [...new Uint8Array(Float64Array.of(value).buffer)];
export const ascii = (text) => [...Buffer.from(text, 'latin1')];

const INTEGER = [0x10, 8, 0, 0, ...int(8, 4), 0, 0, 64, 0];
const FLOAT = [0x11, 0x20, 63, 0, ...int(8, 4), 0, 0, 64, 0, 52, 11, 0, 52, ...int(1023, 4)];
const SUPERBLOCK_BYTES = 48;
const message = (type, body) => [type, ...int(body.length, 2), 0, ...body];

/** Objects become groups and arrays contiguous data sets. Checksums are left at zero. */
export function hdf5(tree, formatName = 'Photon-HDF5') {
  const body = [];
  const append = (bytes) => SUPERBLOCK_BYTES + body.push(...bytes) - bytes.length;
  const object = (messages) => append([...ascii('OHDR'), 2, 2, ...int(messages.length, 4), ...messages, 0, 0, 0, 0]);
  function dataSet(values) {
    const isWhole = values.every(Number.isInteger);
    const address = append(values.flatMap((value) => (isWhole ? int(value, 8) : f64(value))));
    return object([
      ...message(1, [2, 1, 0, 1, ...int(values.length, 8)]),
      ...message(3, isWhole ? INTEGER : FLOAT),
      ...message(8, [3, 1, ...int(address, 8), ...int(8 * values.length, 8)]),
    ]);
  }
  const links = (group) =>
    Object.entries(group).flatMap(([name, child]) => {
      const address = Array.isArray(child) ? dataSet(child) : object(links(child));
      return message(6, [1, 0, name.length, ...ascii(name), ...int(address, 8)]);
    });
  const textType = [0x13, 0, 0, 0, ...int(formatName.length, 4)];
  const attribute = [
    3,
    0,
    12,
    0,
    8,
    0,
    4,
    0,
    0,
    ...ascii('format_name\0'),
    ...textType,
    2,
    0,
    0,
    0,
    ...ascii(formatName),
  ];
  const root = object([...links(tree), ...message(12, attribute)]);
  const addresses = [0, -1, SUPERBLOCK_BYTES + body.length, root].flatMap((address) => int(address, 8));
  return Uint8Array.from([...ascii('\x89HDF\r\n\x1a\n'), 2, 8, 8, 0, ...addresses, 0, 0, 0, 0, ...body]);
}
