import type { Objective, Points } from './objective';
import type { Predictor } from './predictor';

/** A model below this, or below 0, counts as this, and has no pull. */
const FEWEST_COUNTS = 1e-100;

/** One point's part of the Poisson deviance. */
function deviance(count: number, model: number): number {
  const expected = model > FEWEST_COUNTS ? model : model <= FEWEST_COUNTS ? FEWEST_COUNTS : NaN;
  return 2 * (count > 0 ? expected - count + count * Math.log(count / expected) : expected);
}

export function devianceResiduals(y: Float64Array, model: Float64Array): Float64Array {
  return y.map((count, i) => Math.sign(count - model[i]) * Math.sqrt(Math.max(0, deviance(count, model[i]))));
}

type GramLoop = (columns: Float64Array[], y: Float64Array, weight: Float64Array, gram: Float64Array) => number;

const gramLoops = new Map<string, GramLoop>();

/** One pass with every sum in a variable of its own, which takes a loop written out for the number of columns. */
function gramLoop(size: number, isPoisson: boolean): GramLoop {
  const key = `${size} ${isPoisson}`;
  const known = gramLoops.get(key);
  if (known) return known;
  const last = size - 1;
  const all = [...Array(size).keys()];
  const cells = all.flatMap((a) => all.slice(a).map((b) => ({ a, b, at: a * size + b })));
  const weighting = isPoisson
    ? `const w=m>${FEWEST_COUNTS}?1/m:0;total+=w>0&&y[i]>0?2*(y[i]*Math.log(y[i]*w)-v${last}):deviance(y[i],m);`
    : `const w=weight[i]*weight[i];total+=w*v${last}*v${last};`;
  const body = `const [${all.map((j) => `c${j}`).join()}]=columns;let total=0,${cells.map(({ at }) => `s${at}=0`).join()};
    for(let i=0;i<y.length;i++){const m=c${last}[i],${all.map((j) => `v${j}=${j < last ? `c${j}[i]` : 'y[i]-m'}`).join()};
    ${weighting}const ${all.map((j) => `w${j}=w*v${j}`).join()};${cells.map(({ a, b, at }) => `s${at}+=w${a}*v${b};`).join('')}}
    ${cells.map(({ at }) => `gram[${at}]=s${at};`).join('')}return Math.max(0,total);`;
  const loop: GramLoop = new Function('deviance', `return (columns,y,weight,gram)=>{${body}}`)(deviance);
  gramLoops.set(key, loop);
  return loop;
}

/**
 * The objective of a model that comes in columns: χ², or the Poisson deviance. For the deviance the rows are weighted by
 * 1/√model, so that a least-squares step is one of Fisher scoring and the covariance is the inverse of the information.
 */
export function columnObjective(
  predict: Predictor,
  size: number,
  { y, weight }: Points,
  isPoisson: boolean,
): Objective {
  const loop = gramLoop(size, isPoisson);
  return {
    gram: (values, gram) => loop(predict(values), y, weight, gram),
    rows(values) {
      const columns = predict(values);
      const [model, rows] = [columns[size - 1], new Float64Array(y.length * size)];
      for (let i = 0; i < y.length; i++) {
        const scale = !isPoisson ? weight[i] : model[i] > FEWEST_COUNTS ? 1 / Math.sqrt(model[i]) : 0;
        for (let j = 0; j < size - 1; j++) rows[i * size + j] = scale * columns[j][i];
        rows[(i + 1) * size - 1] = scale * (y[i] - model[i]);
      }
      return rows;
    },
    residuals(values) {
      const model = predict(values)[size - 1];
      return isPoisson ? devianceResiduals(y, model) : y.map((value, i) => (value - model[i]) * weight[i]);
    },
  };
}
