import { stepOf } from '../../data/curve';
import { formatQuantity } from '../../data/format-number';
import type { SolvedCurve } from '../../fit/intervals/solution';
import { doubt, type Note, type Remedy } from '../../fit/verdict/note';
import { symbolText } from '../../formula/symbol';
import { shapeOf } from './decay';

const FULL_COUNTER = 65_535;
/** A level above this share of the peak before the pulse may be the light of earlier pulses. */
const LEFT_FROM_EARLIER = 0.01;

const DEFAULT_RANGE: Remedy = { label: 'Use the default range', setup: { range: null } };

/** What is to be held against the fit of a decay in particular. */
export function decayNotes({ block: { curve: prepared, free }, values }: SolvedCurve): Note[] {
  const { curve, model, rows, points, noise, request } = prepared;
  const { live, peak, floor } = shapeOf(curve.y);
  const window = points.x[points.x.length - 1] - points.x[0];
  const lifetimes = free.filter((index) => /^tau\d?$/.test(model.parameters[index].name));
  const outOfReach = lifetimes.filter((index) => values[index] > window || values[index] < stepOf(curve));
  // Channels that should have had this many counts between them, and have none, were not measured.
  const unmeasured = floor * (Math.max(0, live[0] - rows[0]) + Math.max(0, rows[rows.length - 1] - live[1])) > 20;
  const fallsOn = curve.y[Math.floor(0.9 * live[1])] > floor + 4 * Math.sqrt(floor);
  return [
    noise.weighting === 'poisson' &&
      !noise.sigma &&
      doubt(
        'scaled-counts',
        'These are no whole counts, so the data were scaled. The errors follow from the scatter, and χ²red means nothing.',
      ),
    unmeasured &&
      doubt(
        'empty-channels',
        'The range takes in empty channels outside the converter’s window, which bias the background. Narrow it.',
        DEFAULT_RANGE,
      ),
    noise.weighting === 'none' &&
      doubt('unweighted-decay', 'Without weights only the peak of a decay has a say. Choose Poisson likelihood.', {
        label: 'Fit by Poisson likelihood',
        setup: { weights: 'poisson' },
      }),
    model.convolution?.response === 'gaussian' &&
      doubt(
        'gaussian-response',
        'A Gaussian stands in for the instrument response. A real one has a tail, which biases short lifetimes: use a measured one.',
      ),
    !model.convolution &&
      rows[0] < peak &&
      doubt(
        'tail-before-peak',
        'The range starts before the peak, which a model without a response cannot describe. Start it later.',
        DEFAULT_RANGE,
      ),
    curve.y[peak] === FULL_COUNTER &&
      curve.y[peak + 1] === FULL_COUNTER &&
      doubt('counter-full', 'The peak is cut off at 65,535 counts, where the counter was full.'),
    model.convolution &&
      !request.period &&
      fallsOn &&
      floor > LEFT_FROM_EARLIER * curve.y[peak] &&
      doubt('earlier-pulses', 'The decay is not over when the next pulse comes. Type in the repetition rate.'),
    ...outOfReach.map((index) =>
      doubt(
        'lifetime-out-of-reach',
        `${symbolText(model.parameters[index].name)} (${formatQuantity(values[index], 's')}) is ${values[index] > window ? 'longer than the fitted range' : 'shorter than a channel'}, so it is no measured lifetime. Try fewer components.`,
      ),
    ),
  ].filter((note) => typeof note === 'object');
}
