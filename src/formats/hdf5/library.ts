import type { ready } from 'h5wasm';
import { lzfPlugin } from './lzf-plugin';

export type Hdf5Module = Awaited<typeof ready>;

/** Fills `into` from a position in the file, and gives the number of bytes. */
export type ReadInto = (into: Uint8Array, position: number) => number;

type Transfer = (stream: unknown, heap: Int8Array, offset: number, length: number, position: number) => number;

/** The part of Emscripten's file system that is used here. Its own declarations leave the nodes out. */
interface FileSystem {
  mkdir(path: string): void;
  writeFile(path: string, content: Uint8Array): void;
  unlink(path: string): void;
  create(path: string): { usedBytes: number; stream_ops: { read: Transfer } };
  getStream(descriptor: number): { stream_ops: { write: Transfer } };
}

export interface Library {
  module: Hdf5Module;
  /** Makes a file appear under a path, until it is unmounted. */
  mount(size: number, read: ReadInto): { path: string; unmount(): void };
  /** What HDF5 has reported since the last call. Many failures show nowhere else. */
  takeComplaints(): string;
}

const STANDARD_ERROR = 2;
const PLUGINS = '/tauscope-plugins';

async function load(): Promise<Library> {
  const module = await (await import('h5wasm')).ready;
  const files = module.FS as unknown as FileSystem;
  const bytesIn = (heap: Int8Array, offset: number, length: number) => new Uint8Array(heap.buffer, offset, length);
  files.mkdir(PLUGINS);
  files.writeFile(`${PLUGINS}/libH5Zlzf.so`, lzfPlugin());
  module.insert_plugin_search_path(PLUGINS, 0);

  let [complaints, mounted] = ['', 0];
  const errors = files.getStream(STANDARD_ERROR);
  errors.stream_ops = {
    ...errors.stream_ops,
    write(_, heap, offset, length) {
      complaints += new TextDecoder().decode(bytesIn(heap, offset, length));
      return length;
    },
  };
  return {
    module,
    mount(size, read) {
      const path = `/mounted-${mounted++}`;
      const node = files.create(path);
      node.usedBytes = size;
      node.stream_ops = {
        ...node.stream_ops,
        read: (_, heap, offset, length, position) => read(bytesIn(heap, offset, length), position),
      };
      return { path, unmount: () => files.unlink(path) };
    },
    takeComplaints() {
      const taken = complaints;
      complaints = '';
      return taken;
    },
  };
}

let library: Promise<Library> | undefined;

/** The HDF5 library is 4 MB, so it is loaded with the first file that needs it. */
export const loadLibrary = (): Promise<Library> => (library ??= load());
