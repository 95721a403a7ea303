import { InvalidArgumentError, type Command } from 'commander';
import type { Curve, Range } from '../data/curve';
import { InputError } from '../data/errors';
import { withoutUndefined } from '../data/without-undefined';
import { correlationCurve } from '../techniques/fcs/correlation';
import type { PhotonSettings } from '../techniques/fcs/photons/photon-schema';
import { openPaths } from './files';
import { numberList, openOptionsOf, wholeNumber, type ReadFlags } from './options';
import { printReading } from './read';

interface Flags extends ReadFlags {
  json?: boolean;
  channels?: number[][];
  gate?: Range[];
  cut?: Range[];
  segments?: number;
  lagsPerOctave?: number;
  bleaching?: boolean;
  afterpulsing?: boolean;
  fineLags?: boolean;
  lifetimes?: number[];
}

function channelList(text: string): number[][] {
  const channels = text.split(',').map((channel) => channel.trim().split('+').map(wholeNumber(0, 255)));
  if (channels.length > 2) throw new InvalidArgumentError('Give one channel or two, such as 0,1 or 0+2,1+3.');
  return channels;
}

function addRange(text: string, earlier: Range[] = []): Range[] {
  const [from, to, ...more] = numberList(text);
  if (to === undefined || more.length > 0) throw new InvalidArgumentError('Give a start and an end, such as 10,200.');
  return [...earlier, [from, to]];
}

export function withCorrelateOptions(command: Command): Command {
  return command
    .option('--channels <a,b>', 'a photon in a, then one in b; 0+2 joins detectors; left out: every pair', channelList)
    .option('--gate <from,to>', 'arrival bins to keep; give it twice for a gate of its own on b', addRange)
    .option('--cut <from,to>', 'seconds to cut out; may be repeated', addRange)
    .option('--segments <count>', 'segments behind the errors (default: 10)', wholeNumber(1, 100))
    .option('--lags-per-octave <count>', '8 (default) or 16', Number)
    .option('--bleaching', 'correct for bleaching')
    .option('--afterpulsing', 'remove afterpulsing by a lifetime filter')
    .option('--lifetimes <list>', 'split each channel into species of these lifetimes, in seconds', numberList)
    .option('--fine-lags', 'go below one laser period');
}

function chosenSettings({ channels, gate = [], ...flags }: Flags): Partial<Record<keyof PhotonSettings, unknown>> {
  if (gate.length > 0 && !channels) throw new InputError('--gate needs --channels, to say what is gated.');
  const [a, b] = [0, 1].map((k) => {
    const [detectors, window] = [channels?.[k] ?? channels?.[0] ?? [], gate[k] ?? gate[0] ?? null];
    return { name: `Ch${detectors.join('+')}${window ? ` [${window.join(', ')})` : ''}`, detectors, gate: window };
  });
  const settings = {
    ...(channels && (a.name === b.name ? { channels: [a], pairs: [[0, 0]] } : { channels: [a, b], pairs: [[0, 1]] })),
    cuts: flags.cut,
    segments: flags.segments,
    lagsPerOctave: flags.lagsPerOctave,
    correctsBleaching: flags.bleaching,
    removesAfterpulsing: flags.afterpulsing,
    fineLags: flags.fineLags,
    species: flags.lifetimes?.map((lifetime, k) => ({ name: `species ${k + 1}`, lifetime, patterns: {} })),
  };
  return withoutUndefined(settings);
}

/** The mean of the segments, which is what the page fits, and then each segment. */
function withSegments(average: Curve): Curve[] {
  const { x, correlation, channels, duration, repeats } = average;
  const shared = { x, correlation, channels, duration: duration && duration / repeats.length, series: average.name };
  const segments = repeats.map((run) => correlationCurve({ ...shared, ...run, name: `${average.name}, ${run.name}` }));
  return repeats.length > 0 ? [{ ...average, name: `${average.name}, mean of segments` }, ...segments] : [];
}

export async function correlate(paths: string[], flags: Flags): Promise<void> {
  const opened = await openPaths(paths, openOptionsOf(flags, chosenSettings(flags)));
  const found = opened.flatMap((one) => {
    if (one.type !== 'raw') return [];
    const { wholes, curves, raw } = one.reading;
    const correlations = curves.filter(({ kind }) => kind === 'correlation');
    const shown = raw.type === 'scan' ? curves : [...wholes, ...correlations.flatMap(withSegments)];
    return shown.map((curve) => ({ curve, origin: one.origin }));
  });
  if (!opened.some(({ type }) => type === 'raw'))
    throw new InputError(`${paths[0]}: This is no photon file or line scan, so there is nothing to correlate.`);
  printReading(opened, found, flags.json);
}
