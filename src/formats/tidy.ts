import { selectRows, type Curve } from '../data/curve';

/** Sorts by x and, for a correlation, drops lag 0 and the lags at the end that the run never reached (stored as G = −1). */
function tidyRows(curve: Curve): Curve {
  const { x, y, kind } = curve;
  const rows: number[] = [];
  for (let i = 0; i < x.length; i++) if (Number.isFinite(x[i]) && (kind !== 'correlation' || x[i] > 0)) rows.push(i);
  const ascends = rows.every((row, i) => i === 0 || x[row] >= x[rows[i - 1]]);
  if (!ascends) rows.sort((a, b) => x[a] - x[b]);
  const isUnfilled = (row: number): boolean => y[row] === -1 || Number.isNaN(y[row]);
  while (kind === 'correlation' && rows.length > 0 && isUnfilled(rows[rows.length - 1])) rows.pop();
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
