import { formatQuantity } from '../../data/format-number';
import type { Entry } from '../../document/session';
import { resolveModel } from '../../fit/model/resolve-model';

export function describePulses(fitted: Entry[]): string[] {
  return fitted.flatMap(({ setup: { model, response, period } }) => {
    const { convolution } = resolveModel(model);
    const reference = convolution?.response === 'measured' && response?.lifetime;
    return [
      reference ? `A reference dye of ${formatQuantity(reference, 's')} served as the instrument response.` : '',
      period && convolution ? `Earlier pulses at ${formatQuantity(1 / period, 'Hz')} were included.` : '',
    ];
  });
}
