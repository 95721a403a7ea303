import type { RandomAccess } from '../../data/photons';

export interface NamedBlob {
  /** With the folders that it was dropped in. */
  name: string;
  content: Blob;
}

export function blobAccess<File extends NamedBlob>(file: File): File & RandomAccess {
  const slice = async (from: number, to: number) => new Uint8Array(await file.content.slice(from, to).arrayBuffer());
  return { ...file, size: file.content.size, slice };
}
