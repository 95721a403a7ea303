import { zlibSync } from 'fflate';

export const text = (content) => new TextEncoder().encode(content);
export const join = (...parts) =>
  new Uint8Array(
    Buffer.concat(
      parts.map((part) =>
        typeof part === 'string' ? text(part) : new Uint8Array(part.buffer, part.byteOffset, part.byteLength),
      ),
    ),
  );
const padded = (content, size) => join(content, new Uint8Array(size - text(content).length));

/** Tags as [name, value]; a whole number is stored as an integer, and `name[i]` with its index. */
export function picoquantTags(magic, tags) {
  const encoded = [...tags, ['Header_End', 0]].map(([key, value]) => {
    const [, name, index = -1] = /^([\w ]+)(?:\[(\d+)\])?$/.exec(key);
    const payload =
      typeof value === 'string' ? padded(value, 64) : Array.isArray(value) ? Float64Array.from(value) : undefined;
    const type = payload
      ? Array.isArray(value)
        ? 0x2001ffff
        : 0x4001ffff
      : Number.isInteger(value)
        ? 0x10000008
        : 0x20000008;
    const field = type === 0x20000008 ? Float64Array.of(value) : BigInt64Array.of(BigInt(payload?.byteLength ?? value));
    return join(padded(name, 32), Int32Array.of(Number(index), type), field, payload ?? '');
  });
  return join(padded(magic, 8), padded('1.0', 8), ...encoded);
}

/** Variables as [name, rows, values or text]. Every other one is compressed. */
export function matFile(variables) {
  const element = (type, data) =>
    join(Uint32Array.of(type, data.byteLength), data, new Uint8Array(-data.byteLength & 7));
  const matrices = variables.map(([name, rowCount, values], i) => {
    const isText = typeof values === 'string';
    const data = isText
      ? element(
          4,
          Uint16Array.from(values, (c) => c.charCodeAt(0)),
        )
      : element(9, Float64Array.from(values));
    const head = [
      element(6, Uint32Array.of(isText ? 4 : 6, 0)),
      element(5, Int32Array.of(rowCount, values.length / rowCount)),
      element(1, text(name)),
    ];
    const matrix = element(14, join(...head, data));
    return i % 2 ? matrix : join(Uint32Array.of(15, zlibSync(matrix).length), zlibSync(matrix));
  });
  return join('MATLAB 5.0 MAT-file'.padEnd(124), Uint8Array.of(0, 1), 'IM', ...matrices);
}
