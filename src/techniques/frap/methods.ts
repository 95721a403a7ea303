import type { Entry } from '../../document/session';
import { NORMALISATIONS } from './recovery';

export function describeNormalisation(fitted: Entry[]): string[] {
  return fitted.flatMap(({ curve, setup }) => {
    const chosen = curve.frap && (setup.frap?.normalisation ?? curve.frap.settings.normalisation);
    return chosen ? `Recoveries had ${NORMALISATIONS[chosen].toLowerCase()} normalisation.` : [];
  });
}
