/** A strip of a TIFF. `samples` is the number of values that lie side by side for each pixel. */
export interface StripLayout {
  width: number;
  samples: number;
  size: number;
  little: boolean;
}

/** Predictor 2 stores each value less its left neighbour, as whole numbers that wrap around. Undone in place. */
export function undoDifferences(strip: Uint8Array, { width, samples, size, little }: StripLayout): Uint8Array {
  const [step, rowBytes] = [samples * size, width * samples * size];
  for (let at = 0; at < strip.length; at += size) {
    if (at % rowBytes < step) continue;
    for (let k = 0, carry = 0; k < size; k++) {
      const byte = at + (little ? k : size - 1 - k);
      const total = strip[byte] + strip[byte - step] + carry;
      strip[byte] = total;
      carry = total >> 8;
    }
  }
  return strip;
}

/** Predictor 3, for floats, sorts the bytes of a row by significance, the highest first, and stores their differences. */
export function undoFloatDifferences(strip: Uint8Array, { width, samples, size, little }: StripLayout): Uint8Array {
  const values = width * samples;
  undoDifferences(strip, { width: width * size, samples, size: 1, little });
  return strip.map((_, at) => {
    const within = at % (values * size);
    const rank = little ? size - 1 - (within % size) : within % size;
    return strip[at - within + rank * values + Math.floor(within / size)];
  });
}
