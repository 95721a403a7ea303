const SLAB_LENGTH = 16_384;

let slab = new ArrayBuffer(0);
let used = SLAB_LENGTH;

/**
 * Zeros for a short-lived array, cut from a larger buffer: a buffer of its own costs as much as a step of a fit.
 * Do not store it or send it to another thread, as the whole buffer would go along.
 */
export function scratch(length: number): Float64Array {
  if (length > SLAB_LENGTH / 8) return new Float64Array(length);
  if (used + length > SLAB_LENGTH) [slab, used] = [new ArrayBuffer(8 * SLAB_LENGTH), 0];
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}
