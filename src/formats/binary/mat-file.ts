import { LIMITS } from '../limits';
import type { Source } from '../source';
import { Bytes, NUMBER_SIZES, startsWith, type NumberType } from './bytes';
import { inflate } from './inflate';

/** A numeric or character array of a MATLAB file, column by column. */
export interface Variable {
  rows: number;
  values: Float64Array;
  text: string;
}

interface Element {
  type: number;
  at: number;
  size: number;
  next: number;
}

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED, UTF8] = [14, 15, 16];
const CHARACTER_CLASS = 4;
const FIRST_NUMERIC_CLASS = 6;
const STORAGE: Partial<Record<number, NumberType>> = {
  ...{ 1: 'i8', 2: 'u8', 3: 'i16', 4: 'u16', 5: 'i32', 6: 'u32', 7: 'f32', 9: 'f64', 12: 'i64', 13: 'i64' },
  ...{ 16: 'u8', 17: 'u16' },
};

function elementAt(bytes: Bytes, at: number): Element {
  const word = bytes.u32(at);
  // Up to four bytes of data can share eight with their type and size.
  if (word >>> 16) return { type: word & 0xffff, at: at + 4, size: word >>> 16, next: at + 8 };
  const size = bytes.u32(at + 4);
  bytes.slice(at + 8, size);
  return { type: word, at: at + 8, size, next: at + 8 + (word === COMPRESSED ? size : 8 * Math.ceil(size / 8)) };
}

function readMatrix(bytes: Bytes, matrix: Element, into: Map<string, Variable>): void {
  if (matrix.type !== MATRIX || matrix.size === 0) return;
  const flags = elementAt(bytes, matrix.at);
  const arrayClass = bytes.u8(flags.at);
  if (arrayClass !== CHARACTER_CLASS && (arrayClass < FIRST_NUMERIC_CLASS || arrayClass > 15)) return;
  const dimensions = elementAt(bytes, flags.next);
  const name = elementAt(bytes, dimensions.next);
  const data = elementAt(bytes, name.next);
  const type = STORAGE[data.type];
  if (!type) return;
  const count = data.size / NUMBER_SIZES[type];
  if (count > LIMITS.tableCells) throw bytes.source.error('One of its arrays is too large.');
  const values = bytes.numbers(type, data.at, count);
  const characters = arrayClass === CHARACTER_CLASS ? values.subarray(0, 4096) : [];
  const text = data.type === UTF8 ? bytes.text(data.at, data.size) : String.fromCharCode(...characters);
  into.set(bytes.text(name.at, name.size), { rows: bytes.i32(dimensions.at), values, text });
}

/** The plain arrays of a MAT file of version 5, by name. Cells and structures are passed over. */
function parseMatFile(source: Source): Map<string, Variable> {
  const bytes = new Bytes(source);
  if (bytes.text(HEADER_BYTES - 2, 2) !== 'IM') throw source.error('Only little-endian MAT files can be read.');
  const variables = new Map<string, Variable>();
  let room = LIMITS.fileBytes;
  for (let at = HEADER_BYTES; at < bytes.length;) {
    const element = elementAt(bytes, at);
    const unpacked =
      element.type === COMPRESSED && new Bytes(source, inflate(source, bytes.slice(element.at, element.size), room));
    if (unpacked) room -= unpacked.length;
    readMatrix(unpacked || bytes, unpacked ? elementAt(unpacked, 0) : element, variables);
    at = element.next;
  }
  return variables;
}

export const isMatFile = ({ bytes }: Source): boolean => startsWith(bytes, 'MATLAB 5.0');

const parsed = new WeakMap<Source, Map<string, Variable>>();

/** Only its variables tell whose file it is, so several formats may ask for them. */
export function readMatFile(source: Source): Map<string, Variable> {
  const variables = parsed.get(source) ?? parseMatFile(source);
  parsed.set(source, variables);
  return variables;
}
