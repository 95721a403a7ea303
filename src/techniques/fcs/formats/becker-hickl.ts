import type { Curve } from '../../../data/curve';
import { inUnit } from '../../../data/units';
import { isSdtFile, sdtBlocks, type SdtBlock } from '../../../formats/binary/sdt-file';
import { curvesAfter } from '../../../formats/binary/shared-file';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { correlationCurve } from '../correlation';
import { knownRates, minusOne, pairing } from './parts';

/** Places in the description of a measurement. */
const AT = {
  channel: 271,
  photons: 283,
  seconds: 291,
  overruns: 295,
  otherChannel: 299,
  module: 301,
  otherModule: 303,
  otherPhotons: 359,
  gatedPhotons: 375,
};
/** Lag 0 is stored as 1e-12 µs. */
const SHORTEST_MICROSECONDS = 1e-9;

function measuredIn(source: Source, { name, setting }: SdtBlock): Partial<Curve> {
  const detector = (module: number, channel: number): string =>
    `M${setting('u16', module) + 1} Ch${setting('u16', channel)}`;
  const seconds = setting('f32', AT.seconds);
  if (!(seconds > 0 && seconds < Infinity)) return {};
  const identity = pairing(detector(AT.module, AT.channel), detector(AT.otherModule, AT.otherChannel));
  if (setting('u16', AT.overruns) > 0) {
    source.warn(`Photons were lost while ${name} was recorded (FIFO overrun), so its correlation is not valid.`);
    return identity;
  }
  const photons = [setting('u32', AT.gatedPhotons) || setting('u32', AT.photons), setting('u32', AT.otherPhotons)];
  return {
    ...identity,
    duration: seconds,
    countRates: knownRates(identity.channels.map((_, k) => photons[k] / seconds)),
  };
}

async function correlationIn(source: Source, block: SdtBlock): Promise<Curve> {
  const content = await block.content();
  if (block.type !== 'f64' || content.length % 16) throw source.error(`The correlation in ${block.name} is damaged.`);
  const points = content.length / 16;
  const lags = content.numbers('f64', 0, points).map((lag) => (lag < SHORTEST_MICROSECONDS ? 0 : lag));
  const measured = measuredIn(source, block);
  return correlationCurve({
    ...measured,
    name: measured.name ? `${block.name}, ${measured.name}` : block.name,
    x: inUnit(lags, 1e-6),
    y: minusOne(content.numbers('f64', 8 * points, points)),
  });
}

const correlationBlocks = (source: Source): SdtBlock[] =>
  sdtBlocks(source).filter(({ holds }) => holds === 'correlation');

export const beckerHicklCorrelations: Format = {
  name: 'Becker & Hickl .sdt',
  recognises: (source) => isSdtFile(source) && correlationBlocks(source).length > 0,
  async read(source, { kind }) {
    const curves = await curvesAfter(beckerHicklCorrelations, source);
    // The decays come first, so each has the same index with the correlations or without.
    if (curves.some((curve) => curve.kind === kind)) return { curves };
    for (const block of correlationBlocks(source)) curves.push(await correlationIn(source, block));
    return { curves };
  },
};
