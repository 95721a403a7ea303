import * as z from 'zod';
import type { Carpet } from '../../data/photons';
import type { Bytes } from '../binary/bytes';
import { lsmTimes } from './lsm-times';
import { checkSize, MOST_CHANNELS, timeOrNull, type PageRole, type ScanFile } from './scan-file';
import { pagesOf } from './tiff-pages';

/** More pages than this are hardly detectors. */
const FEW_PAGES = 4;
const noteSchema = z.object({
  tauscope: z.object({
    lineTime: z.number().nullish(),
    dwellTime: z.number().nullish(),
    truth: z.record(z.string(), z.number()).optional().catch(undefined),
  }),
});

function describedTimes(description: string): Pick<Carpet, 'lineTime' | 'dwellTime' | 'truth'> {
  try {
    const { lineTime, dwellTime, truth } = noteSchema.parse(JSON.parse(description)).tauscope;
    return { lineTime: timeOrNull(lineTime), dwellTime: timeOrNull(dwellTime), truth };
  } catch {
    // Any other program's description.
    return { lineTime: null, dwellTime: null };
  }
}

export function readTiff(file: Bytes, chosen: PageRole | null): ScanFile {
  const { source } = file;
  const pages = pagesOf(file);
  const [first] = pages;
  if (!first) throw source.error('It holds no image.');
  const [columns, samples, pixel] = [first.number('width'), first.number('samples', 1), first.pixel];
  const differs = pages.some(
    (page) => page.number('width') !== columns || page.number('samples', 1) !== samples || page.pixel !== pixel,
  );
  if (differs) throw source.error('Its pages differ in width or type of pixel, so they are not one line scan.');

  const lsm = first.place('lsm');
  const stated = (key: string): number => Number(new RegExp(`^${key}=(\\d+)$`, 'm').exec(first.description)?.[1] ?? 0);
  if (stated('images') > pages.length) throw source.error('It has fewer pages than it says. Export it again.');
  // An ImageJ stack says how many channels take turns in it.
  const turns = lsm ? 1 : stated('channels');
  const isOpen = pages.length > 1 && turns === 0;
  const role = isOpen ? (chosen ?? (pages.length <= FEW_PAGES ? 'channels' : 'lines')) : null;
  if (role && !chosen)
    source.warn(
      `Its ${pages.length} pages were taken as ${role === 'lines' ? 'blocks of lines with no pause between them' : 'channels'}. If they are not, change "Pages are" in the Raw data view.`,
    );
  const groups = role === 'channels' ? pages.length : Math.min(turns, pages.length) || 1;
  if (samples < 1 || groups * samples > MOST_CHANNELS)
    throw source.error(`It would have ${groups * samples} channels, and 1 to ${MOST_CHANNELS} are read.`);
  const linesIn = (some: typeof pages): number => some.reduce((total, page) => total + page.number('height'), 0);
  const times = lsm ? lsmTimes(file, lsm.at) : describedTimes(first.description);

  const carpets = Array.from({ length: groups * samples }, (_, k): Carpet => {
    const own = pages.filter((_, i) => i % groups === Math.floor(k / samples));
    checkSize(source, columns, linesIn(own), linesIn(pages) * columns * samples * pixel.size);
    const counts = new pixel.Counts(linesIn(own) * columns);
    let at = 0;
    for (const page of own) page.readInto(counts.subarray(at, (at += page.number('height') * columns)), k % samples);
    return { channel: `Ch${k + 1}`, columns, counts, ...times };
  });
  return { format: lsm ? 'Zeiss LSM line scan' : 'TIFF line scan', carpets, pages: role };
}
