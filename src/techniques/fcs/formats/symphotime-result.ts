import type { Curve } from '../../../data/curve';
import { Bytes, startsWith } from '../../../formats/binary/bytes';
import { Tags } from '../../../formats/binary/picoquant-tags';
import { curvesAfter } from '../../../formats/binary/shared-file';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { correlationCurve } from '../correlation';
import { isUnused, knownRates, pairing } from './parts';

/** By SymPhoTime's number for the type of a correlation. */
const IDENTITIES = [undefined, pairing('A'), pairing('B'), pairing('A', 'B')];

/** The cross-correlation's error is spelt with one C less than the curve. */
const ONLINE_CURVES = [
  { type: 1, key: 'VarAutoFCSA', errorKeys: ['VarAutoFCSA'] },
  { type: 2, key: 'VarAutoFCSB', errorKeys: ['VarAutoFCSB'] },
  { type: 3, key: 'VarFCCSCurve', errorKeys: ['VarFCSCurve', 'VarFCCSCurve'] },
];

function curveAt(tags: Tags, key: string, sigmaKeys: string[], weightKeys: string[]) {
  const [x, y] = [tags.array(`${key}X`), tags.array(`${key}Y`)];
  if (!x || y?.length !== x.length || isUnused(y)) return undefined;
  const stored = (keys: string[]) =>
    keys.map((name) => tags.array(`${name}Y`)).find((array) => array?.length === x.length);
  // A weight here is 1/σ, not 1/σ².
  return {
    x,
    y,
    sigma: stored(sigmaKeys) ?? stored(weightKeys)?.map((weight) => (weight > 0 ? 1 / weight : 0)) ?? null,
  };
}

function read(source: Source): Curve[] {
  const tags = new Tags(new Bytes(source));
  const curves: Curve[] = [];
  for (let i = 0; tags.array(`VarFCSCurve_${i}X`); i++) {
    const points = curveAt(tags, `VarFCSCurve_${i}`, [], [`VarFCSWeight_${i}`]);
    const identity = IDENTITIES[tags.number(`VarFCSCorrType_${i}`) ?? 0];
    const name = tags.text(`VarFCSCurveNames_${i}`) || identity?.name || `Curve ${i + 1}`;
    if (points)
      curves.push(
        correlationCurve({
          ...identity,
          ...points,
          name,
          countRates: knownRates([tags.number(`VarFCSCountRates_${i}`)]),
        }),
      );
  }
  for (const { type, key, errorKeys } of ONLINE_CURVES) {
    const ending = (end: string): string[] => errorKeys.map((start) => start + end);
    const points = curveAt(tags, key, ending('StdDev'), ending('Weight'));
    if (points) curves.push(correlationCurve({ name: '', ...IDENTITIES[type], ...points, run: '1' }));
  }
  return curves;
}

export const symphotimeResult: Format = {
  name: 'SymPhoTime result',
  recognises: ({ bytes }) => startsWith(bytes, 'PQRESLT'),
  async read(source) {
    const curves = read(source);
    // The decay in a result of FCS is a by-product, which SymPhoTime also saves in a file of its own.
    return { curves: curves.length > 0 ? curves : await curvesAfter(symphotimeResult, source) };
  },
};
