import { counted } from '../../data/errors';
import { listArchive } from '../archive';
import type { Source } from '../source';
import { Bytes, startsWith, type NumberType } from './bytes';
import { concatenate } from './inflate';

/** One block of data in a Becker & Hickl .sdt file. */
export interface SdtBlock {
  name: string;
  holds: 'decays' | 'image' | 'correlation' | 'other';
  type: NumberType;
  /** A field in the description of its measurement. Older descriptions are shorter, and give 0 for what they lack. */
  setting(type: NumberType, at: number): number;
  content(): Promise<Bytes>;
}

const MOST_BLOCKS = 4096;
const NUMBER_TYPES: Partial<Record<number, NumberType>> = { 0x000: 'u16', 0x100: 'u32', 0x200: 'f64' };
const CONTENTS: Partial<Record<number, SdtBlock['holds']>> = {
  0x00: 'decays',
  0x10: 'decays',
  0x20: 'correlation',
  0x60: 'image',
};
const [ZIPPED, LZ4] = [0x1000, 0x4000];

export const isSdtFile = ({ bytes }: Source): boolean =>
  bytes[32] === 0x55 && bytes[33] === 0x55 && startsWith(bytes.subarray(bytes[2] + 256 * bytes[3]), '*IDENT');

async function contentAt(bytes: Bytes, header: number): Promise<Bytes> {
  const { source } = bytes;
  const [from, next, flags] = [bytes.u32(header + 2), bytes.u32(header + 6), bytes.u16(header + 10)];
  if (flags & LZ4) throw source.error('Its blocks are compressed with LZ4. Save it without, or export the decays.');
  if (!(flags & ZIPPED)) return new Bytes(source, bytes.slice(from, bytes.u32(header + 18)));
  const to = next > from ? Math.min(next, bytes.length) : bytes.length;
  const parts: Uint8Array[] = [];
  for (const member of await listArchive(source.name, bytes.slice(from, to - from))) parts.push(await member.read());
  return new Bytes(source, parts.length === 1 ? parts[0] : concatenate(parts));
}

function blockAt(bytes: Bytes, header: number, name: string): SdtBlock {
  const flags = bytes.u16(header + 10);
  const type = NUMBER_TYPES[flags & 0xf00];
  const length = bytes.i16(30);
  const description = bytes.i32(24) + bytes.i16(header + 12) * length;
  return {
    name,
    holds: (type && CONTENTS[flags & 0xf0]) ?? 'other',
    type: type ?? 'u16',
    setting: (field, at) => (at < length ? bytes[field](description + at) : 0),
    content: () => contentAt(bytes, header),
  };
}

export function sdtBlocks(source: Source): SdtBlock[] {
  const bytes = new Bytes(source);
  const count = bytes.i16(18) === 0x7fff ? bytes.u32(34) : bytes.i16(18);
  if (count <= 0)
    throw source.error('It holds settings, but no data. If it is a .set file, open it with its .spc file.');
  if (count > MOST_BLOCKS) throw source.error(`It has more than ${counted(MOST_BLOCKS, 'block')}.`);
  const blocks: SdtBlock[] = [];
  for (let header = bytes.i32(14); blocks.length < count; header = bytes.u32(header + 6))
    blocks.push(blockAt(bytes, header, `Block ${blocks.length + 1}`));
  return blocks;
}
