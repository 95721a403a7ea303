import type { Curve } from '../../data/curve';
import type { Format } from '../format';
import { loadReaders } from '../readers';
import type { Source } from '../source';

/** For a file that holds curves of several techniques: those that the next format to recognise it finds there. */
export async function curvesAfter(own: Format, source: Source): Promise<Curve[]> {
  const { formats } = await loadReaders();
  const next = formats.slice(formats.indexOf(own) + 1).find((format) => !format.rank && format.recognises(source));
  return next ? (await next.read(source, {})).curves : [];
}
