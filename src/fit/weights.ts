import type { Curve } from '../data/curve';
import { InputError } from '../data/errors';
import type { Weighting } from './job';

export const WEIGHTING_LABELS: Record<Weighting, string> = {
  best: 'Best available',
  none: 'None',
  sigma: 'From the file',
};

export interface Noise {
  weighting: Weighting;
  /** One standard deviation at each point of the curve; null for an unweighted fit. */
  sigma: Float64Array | null;
}

export function noiseOf(curve: Curve, choice: Weighting = 'best'): Noise {
  const hasSigma = curve.sigma?.some((sigma) => sigma > 0);
  if (choice === 'none' || (choice === 'best' && !hasSigma)) return { weighting: 'none', sigma: null };
  if (!curve.sigma) throw new InputError('The file gives no sigma for this curve. Choose other weights.');
  if (!hasSigma) throw new InputError('Sigma is 0 at every point, so it cannot weight the fit. Choose other weights.');
  return { weighting: 'sigma', sigma: curve.sigma };
}
