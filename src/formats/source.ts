import { decodeText } from '../data/decode-text';
import { InputError } from '../data/errors';
import { fileStem } from '../data/file-name';
import { LIMITS } from './limits';

const HEAD_BYTES = 16_384;
const LINE_END = /\r\r\n|\r\n|[\r\n]/;

/** DOS programs end a text with Ctrl-Z, and some others with a NUL. */
function withoutEndMarks(text: string): string {
  let end = text.length;
  while (end > 0 && end > text.length - 4 && '\x1a\0'.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** A file in an archive. */
export interface Member {
  /** With its folders. */
  name: string;
  size: number;
  /** Checks the size and the checksum. */
  read(): Promise<Uint8Array>;
}

/** A file being read: its bytes, its text once asked for, and the warnings so far. */
export class Source {
  readonly warnings: string[] = [];
  isTruncated = false;
  /** The start of the file as text with plain line ends, for recognising it. */
  readonly head: string;
  private allLines?: string[];

  constructor(
    readonly name: string,
    readonly bytes: Uint8Array,
    /** What is in it, if it is a ZIP archive. */
    readonly members: Member[] = [],
  ) {
    this.head = withoutEndMarks(decodeText(bytes.subarray(0, HEAD_BYTES), true))
      .split(LINE_END)
      .join('\n')
      .trimStart();
  }

  /** The last is empty where the file ends with a line end. */
  get lines(): string[] {
    if (!this.allLines) {
      this.allLines = withoutEndMarks(decodeText(this.bytes, false, (warning) => this.warn(warning))).split(
        LINE_END,
        LIMITS.lines + 1,
      );
      if (this.allLines.length > LIMITS.lines)
        throw this.error(`It has over ${LIMITS.lines.toLocaleString('en')} lines.`);
    }
    return this.allLines;
  }

  get stem(): string {
    return fileStem(this.name);
  }

  /** `line` counts from 0. */
  error(cause: string, line?: number): InputError {
    return new InputError(`${this.name}${line === undefined ? '' : `, line ${line + 1}`}: ${cause}`);
  }

  truncated(where: string): InputError {
    return this.error(`The file is truncated: it ends ${where}. Copy or export it again.`);
  }

  warn(message: string): void {
    const warning = `${this.name}: ${message}`;
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  warnTruncated(where: string): void {
    if (this.isTruncated) return;
    this.isTruncated = true;
    this.warn(`The file is truncated: it ends ${where}. What it holds was read.`);
  }
}
