/** Little-endian. */
export const int = (value, size) => Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** i) & 255);
export const f64 = (value) => [...new Uint8Array(Float64Array.of(value).buffer)];
export const ascii = (text) => [...Buffer.from(text, 'latin1')];
