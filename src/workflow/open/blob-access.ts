import type { RandomAccess } from '../../data/photons';

export interface NamedBlob {
  /** With the folders that it was dropped in. */
  name: string;
  content: Blob;
}

/** Only a browser's workers have it. */
declare const FileReaderSync: (new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer }) | undefined;

export function blobAccess<File extends NamedBlob>(file: File): File & RandomAccess {
  const slice = async (from: number, to: number) => new Uint8Array(await file.content.slice(from, to).arrayBuffer());
  const access = { ...file, size: file.content.size, slice };
  if (typeof FileReaderSync === 'undefined') return access;
  const sliceSync = (from: number, to: number) =>
    new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.content.slice(from, to)));
  return { ...access, sliceSync };
}
