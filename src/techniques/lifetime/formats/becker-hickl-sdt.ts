import type { Curve } from '../../../data/curve';
import { counted } from '../../../data/errors';
import { NUMBER_SIZES } from '../../../formats/binary/bytes';
import { isSdtFile, sdtBlocks, type SdtBlock } from '../../../formats/binary/sdt-file';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { decayCurve } from './decay-curve';
import { periodOfSync, usedDecays } from './parts';

/** Places in the description of a measurement. A scan and an image have their width, height and two routing sizes. */
const AT = {
  mode: 36,
  range: 64,
  gain: 68,
  channels: 82,
  page: 86,
  scan: 173,
  lowSync: 231,
  highSync: 247,
  image: 309,
};
const [SCAN_MODE, IMAGE_MODE] = [9, 13];
/** More curves than this in one block are the pixels of an image, unless the description says otherwise. */
const MOST_IN_A_BLOCK = 64;

const padded = (size: number): number => 2 ** Math.ceil(Math.log2(size));

/** How many of the block's curves make one decay: 1, or the pixels of an image. Each detector has an image of its own. */
function pixelsOf({ holds, setting }: SdtBlock, curves: number): number {
  const mode = setting('i16', AT.mode);
  const isImage = holds === 'image' || mode === SCAN_MODE || mode === IMAGE_MODE;
  const isPage = curves === setting('i16', AT.page) * setting('i16', AT.page + 2);
  if (!isImage && (curves <= MOST_IN_A_BLOCK || isPage)) return 1;
  // The sizes of the mode that was not used may be stale.
  const at = mode === IMAGE_MODE || (mode !== SCAN_MODE && holds === 'image') ? AT.image : AT.scan;
  const [width, height, across, down] = [0, 4, 8, 12].map((field) => setting('i32', at + field));
  const routes = Math.max(1, across) * Math.max(1, down);
  const sizes = [width * height, padded(width) * height, padded(width) * padded(height)];
  const fits = (pixels: number): boolean =>
    Number.isInteger(pixels) && pixels > 0 && curves % pixels === 0 && curves / pixels <= MOST_IN_A_BLOCK;
  const stated = sizes.find((pixels) => pixels * routes === curves) ?? sizes.find(fits);
  if (stated && fits(stated)) return stated;
  if (curves <= MOST_IN_A_BLOCK) return 1;
  return fits(curves / routes) ? curves / routes : curves;
}

/** Programs of others leave these fields unset, so the lowest and the highest rate must agree. */
function syncRateOf({ setting }: SdtBlock): number {
  const [low, high] = [setting('f32', AT.lowSync), setting('f32', AT.highSync)];
  return Math.abs(high / low - 1) < 0.01 ? (low + high) / 2 : 0;
}

async function decaysIn(source: Source, block: SdtBlock): Promise<Curve[]> {
  const { name, type, setting } = block;
  const channels = setting('u16', AT.channels) || 65_536;
  const step = setting('f32', AT.range) / (setting('i16', AT.gain) * channels);
  const content = await block.content();
  const size = channels * NUMBER_SIZES[type];
  const curves = Math.floor(content.length / size);
  const pixels = pixelsOf(block, curves);
  const count = curves / pixels;
  if (pixels > 1) {
    const what = count > 1 ? `holds ${count} images, one for each detector. The` : 'is an image. Its';
    source.warn(`${name} ${what} ${counted(pixels, 'pixel')}${count > 1 ? ' of each' : ''} were summed to one decay.`);
  }
  return Array.from({ length: count }, (_, k) => {
    const counts = new Float64Array(channels);
    for (let pixel = k * pixels; pixel < (k + 1) * pixels; pixel++) {
      const own = content.numbers(type, pixel * size, channels);
      for (let i = 0; i < channels; i++) counts[i] += own[i];
    }
    const period = periodOfSync(syncRateOf(block), counts, step);
    return decayCurve(source, count > 1 ? `${name}.${k + 1}` : name, counts, step, { period });
  });
}

export const beckerHicklSdt: Format = {
  name: 'Becker & Hickl .sdt',
  recognises: isSdtFile,
  async read(source) {
    const curves: Curve[][] = [];
    for (const block of sdtBlocks(source)) {
      if (block.holds === 'other')
        source.warn(`${block.name} holds neither a decay nor a correlation, and was left out.`);
      else if (block.holds !== 'correlation') curves.push(await decaysIn(source, block));
    }
    return usedDecays(curves.flat());
  },
};
