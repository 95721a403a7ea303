import { formatQuantity } from '../../data/format-number';
import type { SolvedCurve } from '../../fit/intervals/solution';
import { doubt, type Note } from '../../fit/verdict/note';
import { evaluateScalar } from '../../formula/compile';
import { symbolText } from '../../formula/symbol';

export function timesOutsideTheRange({ block, values }: SolvedCurve): Note[] {
  const { model, points } = block.curve;
  const notes: Note[] = [];
  for (const index of block.free) {
    const { name, time } = model.parameters[index];
    if (!time) continue;
    const seconds = time.type === 'parameter' ? values[index] : evaluateScalar(time, values);
    if (seconds >= points.x[0] && seconds <= points.x[points.x.length - 1]) continue;
    const subject = time.type === 'parameter' ? symbolText(name) : `The time that ${symbolText(name)} sets`;
    notes.push(
      doubt(
        'extrapolated-time',
        `${subject} (${formatQuantity(seconds, 's')}) lies outside the fitted range, so it is extrapolated. Widen the range, or fix it.`,
      ),
    );
  }
  return notes;
}
