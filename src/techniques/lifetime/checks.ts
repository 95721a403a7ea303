import { stepOf } from '../../data/curve';
import { formatQuantity } from '../../data/format-number';
import type { SolvedCurve } from '../../fit/intervals/solution';
import type { Prepared } from '../../fit/prepared';
import { doubt, type Note, type Remedy } from '../../fit/verdict/note';
import { symbolText } from '../../formula/symbol';
import { shapeOf } from './decay';
import { periodOf, showsEarlierPulses, windowLength } from './periodic/earlier-pulses';

const FULL_COUNTER = 65_535;

const DEFAULT_RANGE: Remedy = { label: 'Use the default range', setup: { range: null } };

function periodNote({ curve, model, request }: Prepared): Note | false {
  if (!model.convolution || periodOf(curve, request) !== undefined) return false;
  const response = model.convolution.response === 'measured' && request.response;
  const hasEarlierLight =
    showsEarlierPulses(curve.y) || (!!response && !!response.lifetime && showsEarlierPulses(response.counts));
  const rate = (): string => formatQuantity(1 / (windowLength(curve.y) * stepOf(curve)), 'Hz');
  return (
    hasEarlierLight &&
    doubt(
      'earlier-pulses',
      `The decay is not over when the next pulse comes. Type in the repetition rate, or give "period" in a job. If the window is one period, the rate is ${rate()}.`,
    )
  );
}

function unweightedNote({ y }: Prepared['curve']): Note {
  const cause = 'Without weights only the peak of a decay has a say.';
  return y.some((count) => count < 0)
    ? doubt(
        'unweighted-decay',
        `${cause} Counts below 0 rule out Poisson likelihood: weight by the scatter, or fit the raw counts.`,
        {
          label: 'Weight by the scatter',
          setup: { weights: 'model' },
        },
      )
    : doubt('unweighted-decay', `${cause} Choose Poisson likelihood.`, {
        label: 'Fit by Poisson likelihood',
        setup: { weights: 'poisson' },
      });
}

/** What is to be held against the fit of a decay in particular. */
export function decayNotes({ block: { curve: prepared, free }, values }: SolvedCurve): Note[] {
  const { curve, model, rows, points, noise } = prepared;
  const { live, peak, floor } = shapeOf(curve.y);
  const window = points.x[points.x.length - 1] - points.x[0];
  const lifetimes = free.filter((index) => /^tau\d?$/.test(model.parameters[index].name));
  const outOfReach = lifetimes.filter(
    (index) => values[index] > window || values[index] < Math.min(stepOf(curve), curve.x[1] - curve.x[0]),
  );
  // Channels that should have had this many counts between them, and have none, were not measured.
  const unmeasured = floor * (Math.max(0, live[0] - rows[0]) + Math.max(0, rows[rows.length - 1] - live[1])) > 20;
  // A range that ends before the pulse holds the tail of the pulse before.
  const takesInRise = rows[0] < peak && rows[rows.length - 1] >= peak;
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
    noise.weighting === 'none' && unweightedNote(curve),
    model.convolution?.response === 'gaussian' &&
      doubt(
        'gaussian-response',
        'A Gaussian stands in for the instrument response. A real one has a tail, which biases short lifetimes: use a measured one.',
      ),
    !model.convolution &&
      takesInRise &&
      doubt(
        'tail-before-peak',
        'The range starts before the peak, which a model without a response cannot describe. Start it later.',
        DEFAULT_RANGE,
      ),
    curve.y[peak] === FULL_COUNTER &&
      curve.y[peak + 1] === FULL_COUNTER &&
      doubt('counter-full', 'The peak is cut off at 65,535 counts, where the counter was full.'),
    periodNote(prepared),
    ...outOfReach.map((index) =>
      doubt(
        'lifetime-out-of-reach',
        `${symbolText(model.parameters[index].name)} (${formatQuantity(values[index], 's')}) is ${values[index] > window ? 'longer than the fitted range' : 'shorter than a channel'}, so it is no measured lifetime. Try fewer components.`,
      ),
    ),
  ].filter((note) => typeof note === 'object');
}
