import type * as z from 'zod';
import type { Bytes } from './bytes';

/** JSON behind its length in four bytes, as FLIM LABS stores it. */
export function jsonAt<Shape>(bytes: Bytes, at: number, schema: z.ZodType<Shape>): Shape {
  const text = bytes.text(at + 4, bytes.u32(at));
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw bytes.source.error('The JSON in this FLIM LABS file is damaged.');
  }
}

export const opensWithJson = (bytes: Uint8Array): boolean => bytes.length <= 8 || bytes[8] === '{'.charCodeAt(0);
