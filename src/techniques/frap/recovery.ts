import type { Curve, Range } from '../../data/curve';
import { InputError } from '../../data/errors';
import type { KindFacts } from '../../data/kinds';
import type { Setup } from '../../document/session';
import { mean } from '../../numerics/summary';

declare module '../../data/curve' {
  interface CurveKinds {
    frap: true;
  }
  interface Curve {
    frap?: FrapData;
  }
}

declare module '../../document/session' {
  interface Setup {
    frap?: Partial<FrapSettings>;
  }
}

export const RECOVERY: KindFacts = {
  noun: 'recovery',
  plural: 'FRAP recoveries',
  xName: 't',
  xTitle: 'Time after the bleach',
  xUnit: 's',
  logX: false,
  yTitle: 'Normalised intensity',
  previewRange: [0, 30],
  comesInRuns: true,
};

export const NORMALISATIONS = { single: 'Single', double: 'Double', full: 'Full scale' };

/** Regions are positions in `FrapData.regions`. */
export interface FrapSettings {
  spot: number;
  reference: number | null;
  background: number | null;
  /** The first frames, which fade quickly. */
  discarded: number;
  normalisation: keyof typeof NORMALISATIONS;
}

/** The mean intensities as measured, without the frames of the bleach itself, and how the curve was made from them. */
export interface FrapData {
  time: Float64Array;
  regions: { name: string; values: Float64Array }[];
  settings: FrapSettings;
}

/** The frame that follows the largest drop, and the share of the intensity that is lost there. */
export function bleachOf(values: Float64Array): { frame: number; drop: number } {
  let frame = 1;
  for (let i = 2; i < values.length; i++) if (values[i - 1] - values[i] > values[frame - 1] - values[frame]) frame = i;
  return { frame, drop: 1 - values[frame] / values[frame - 1] };
}

/** The normalised intensity against the time since the first frame after the bleach. */
export function recoveryOf({ time, regions }: FrapData, settings: FrapSettings): Pick<Curve, 'x' | 'y'> {
  const { spot, reference, background, discarded, normalisation } = settings;
  const corrected = (region: number): Float64Array => {
    if (!regions[region] || (background !== null && !regions[background]))
      throw new InputError(`The curve has only ${regions.length} regions.`);
    return regions[region].values.map((value, i) => value - (background === null ? 0 : regions[background].values[i]));
  };
  const signal = corrected(spot);
  const { frame } = bleachOf(signal);
  const first = Math.min(discarded, frame - 1);
  const relative = (values: Float64Array): Float64Array => {
    const before = mean(values.subarray(first, frame));
    return values.map((value) => value / before);
  };
  const fading = normalisation !== 'single' && reference !== null ? relative(corrected(reference)) : null;
  const y = relative(signal).map((value, i) => value / (fading?.[i] ?? 1));
  const bottom = normalisation === 'full' ? y[frame] : 0;
  return {
    x: time.slice(first).map((at) => at - time[frame]),
    y: y.slice(first).map((value) => (value - bottom) / (1 - bottom)),
  };
}

export const afterTheBleach = ({ x }: Curve): Range => [Math.max(0, x[0]), x[x.length - 1]];

/** The recovery with the regions and the normalisation that the user has chosen. */
export function recoveryAsSetUp(curve: Curve, { frap }: Setup): Curve {
  return curve.frap && frap ? { ...curve, ...recoveryOf(curve.frap, { ...curve.frap.settings, ...frap }) } : curve;
}
