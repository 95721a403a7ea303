import { selectRows, type Curve } from '../data/curve';
import { byKind } from '../data/kinds';

export interface RowRules {
  /** Of the rows in the order of x, those that hold data. */
  dataRows?(curve: Curve, rows: number[]): number[];
}

const rulesOf = byKind<RowRules>({});

function tidyRows(curve: Curve): Curve {
  const { x, kind } = curve;
  const sorted: number[] = [];
  for (let i = 0; i < x.length; i++) if (Number.isFinite(x[i])) sorted.push(i);
  const ascends = sorted.every((row, i) => i === 0 || x[row] >= x[sorted[i - 1]]);
  if (!ascends) sorted.sort((a, b) => x[a] - x[b]);
  const rows = rulesOf(kind).dataRows?.(curve, sorted) ?? sorted;
  return ascends && rows.length === x.length ? curve : selectRows(curve, rows);
}

function attachAutos(curves: Curve[]): Curve[] {
  const autos = new Map(
    curves.filter(({ correlation }) => correlation === 'auto').map((c) => [`${c.run} ${c.channels[0]}`, c]),
  );
  return curves.map((curve) => {
    if (curve.correlation !== 'cross' || curve.run === null) return curve;
    const partners = curve.channels.flatMap((channel) => autos.get(`${curve.run} ${channel}`) ?? []);
    const usable =
      partners.length === 2 && partners.every(({ x }) => x.length === curve.x.length && x[0] === curve.x[0]);
    return usable ? { ...curve, autos: partners.map(({ y }) => y) } : curve;
  });
}

/** What every reader's curves go through, so that all meet the promises of `Curve`. */
export function tidyCurves(curves: Curve[]): Curve[] {
  return attachAutos(curves.map(tidyRows).filter(({ x }) => x.length > 0));
}
