declare module 'jsfive' {
  /** A group or a data set. Failures are thrown as plain strings. */
  export class File {
    constructor(buffer: ArrayBuffer, name: string);
    dtype: unknown;
    keys: string[];
    shape: number[];
    value: unknown;
    get(path: string): File | null;
  }
}
