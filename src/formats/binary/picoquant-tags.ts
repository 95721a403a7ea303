import type { Bytes } from './bytes';

const TAG_BYTES = 48;
const FIRST_TAG = 16;
const FLOAT_TYPES = [0x20000008, 0x21000008];
const [FLOAT_ARRAY, WIDE_TEXT, NARROW_TEXT] = [0x2001ffff, 0x4002ffff, 0x4001ffff];

/** The tagged header of PicoQuant's .ptu, .phu and .pqres files. A tag with an index is named `Name[i]`. */
export class Tags {
  private readonly values = new Map<string, number | string | Float64Array>();
  /** Where the data after the header start. */
  readonly end: number;

  constructor(bytes: Bytes) {
    let at = FIRST_TAG;
    for (let name = ''; name !== 'Header_End';) {
      name = bytes.text(at, 32);
      const [index, type] = [bytes.i32(at + 32), bytes.u32(at + 36)];
      const key = index < 0 ? name : `${name}[${index}]`;
      const value = FLOAT_TYPES.includes(type) ? bytes.f64(at + 40) : bytes.i64(at + 40);
      at += TAG_BYTES;
      if ((type & 0xffff) !== 0xffff) {
        this.values.set(key, value);
        continue;
      }
      const content = bytes.slice(at, value);
      if (type === FLOAT_ARRAY) this.values.set(key, bytes.numbers('f64', at, value / 8));
      if (type === NARROW_TEXT) this.values.set(key, bytes.text(at, value));
      if (type === WIDE_TEXT) this.values.set(key, new TextDecoder('utf-16le').decode(content).split('\0', 1)[0]);
      at += value;
    }
    this.end = at;
  }

  get names(): string[] {
    return [...this.values.keys()];
  }

  number(name: string): number | undefined {
    const value = this.values.get(name);
    return typeof value === 'number' ? value : undefined;
  }

  text(name: string): string | undefined {
    const value = this.values.get(name);
    return typeof value === 'string' ? value : undefined;
  }

  array(name: string): Float64Array | undefined {
    const value = this.values.get(name);
    return value instanceof Float64Array ? value : undefined;
  }
}
