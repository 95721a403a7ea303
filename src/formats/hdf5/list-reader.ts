import type { DataSet, Hdf5Numbers } from './hdf5-contents';
import type { Hdf5File } from './hdf5-file';

/** MATLAB writes a list as a matrix of one row or column. */
export const isList = ({ shape }: DataSet): boolean => shape.filter((length) => length > 1).length <= 1;

/** HDF5 keeps a record of some kilobytes for each chunk of a request. */
const MOST_CHUNKS = 1024;

/** Gives any stretch of a list. Read from start to end, each stored chunk is unpacked once, however long it is. */
export function listReader(file: Hdf5File, set: DataSet): (from: number, to: number) => Hdf5Numbers {
  const axis = set.shape.indexOf(set.length);
  const chunk = set.chunks?.[axis];
  const along = (value: number, otherwise: number): number[] =>
    set.shape.map((_, k) => (k === axis ? value : otherwise));
  let held: { from: number; values: Hdf5Numbers } = { from: 0, values: new set.Numbers(0) };
  return (from, to) => {
    const size = set.Numbers.BYTES_PER_ELEMENT;
    const stretch = new Uint8Array((to - from) * size);
    for (let at = from; at < to;) {
      if (at < held.from || at >= held.from + held.values.length) {
        const end = chunk ? chunk * Math.min(Math.ceil(to / chunk), Math.floor(at / chunk) + MOST_CHUNKS) : to;
        const shape = along(Math.min(end, set.length) - at, 1);
        held = { from: at, values: file.use((contents) => contents.read(set, along(at, 0), shape)) };
      }
      const part = held.values.subarray(at - held.from, to - held.from);
      stretch.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), (at - from) * size);
      at += part.length;
    }
    return new set.Numbers(stretch.buffer);
  };
}
