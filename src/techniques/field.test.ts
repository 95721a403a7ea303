import { describe, expect, test } from 'vitest';
import { inMemory } from '../data/photons';
import { corpusBytes, corpusJson, hasCorpus } from '../formats/corpus.fixtures';
import { openFile } from '../workflow/open/open-file';
import { curvesIn } from '../workflow/open/opened-file';
import { fitted, opened } from './opened.fixtures';

const isNear = (value, truth, share, offset = 0) => Math.abs(value - truth) <= share * Math.abs(truth) + offset;

function matches({ kind, x, y, sigma, untimed }, wanted) {
  const nearest = (at) => x.reduce((best, one, i) => (Math.abs(one - at) < Math.abs(x[best] - at) ? i : best), 0);
  const rows = wanted.probes.map(([at]) => nearest(at));
  return (
    kind === wanted.kind &&
    x.length === (wanted.points ?? x.length) &&
    !!untimed === !!wanted.xIsChannel &&
    rows.every((row, k) => isNear(x[row], wanted.probes[k][0], kind === 'decay' ? 2e-4 : 1e-6, 1e-18)) &&
    rows.every((row, k) => isNear(y[row], wanted.probes[k][1], 1e-6, wanted.yTolerance ?? 1e-12)) &&
    (wanted.probeSigmas ?? []).every((value, k) => isNear(sigma?.[rows[k]], value, 1e-6)) &&
    !(wanted.noSigma && sigma)
  );
}

describe.skipIf(!hasCorpus)('files from other labs', () => {
  test.each(corpusJson('field/expected.json'))('$file opens right with no options', async (wanted) => {
    const [file] = await openFile([inMemory(wanted.file, corpusBytes(`field/${wanted.file}`))], { everyKind: true });
    const curves = curvesIn(file).map(({ curve }) => curve);
    expect(file.message).toBeUndefined();
    expect(curves.length).toBeGreaterThanOrEqual(wanted.totalCurvesAtLeast);
    expect(wanted.curves.filter((one) => !curves.some((curve) => matches(curve, one)))).toEqual([]);
    if (!wanted.photons) return;
    const { detectors, duration } = file.reading.raw.summary;
    expect(Object.fromEntries(detectors.map(({ channel, photons }) => [channel, photons]))).toEqual(wanted.photons);
    expect(duration / wanted.durationS).toBeCloseTo(1, 6);
  });
});

describe.skipIf(!hasCorpus)('tables with a known answer', () => {
  const fault = (file) => corpusBytes(`faults/${file}`);
  const points = async (file) => (await opened(fault(file))).curves.map(({ kind, x, y }) => ({ kind, x, y }));

  test('recoveries', async () => {
    expect((await fitted(fault('frap-slice-as-seconds/Results.csv'), { step: 0.5 })).tHalf).toBeCloseTo(1.39, 1);
    expect((await fitted(fault('frap-bright-bleach-frame/flash.csv'), { step: 0.5 })).mobile).toBeCloseTo(0.714, 2);
    const late = await fitted(fault('frap-no-prebleach/post.csv'), { model: 'frap-1exp' });
    expect([late.tau / 6, late.plateau / 0.7]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
  });

  test.each([
    ['decay-guessed-as-xy/0.4ns.csv', 'decay'],
    ['decay-guessed-as-xy/irf.csv', 'decay'],
    ['trace-read-as-correlation/trace.csv', 'trace'],
    ['trace-read-as-correlation/arrivals.txt', 'photons'],
    ['xlsx-chart-sheet/chartlast.xlsx', 'correlation'],
    ['xlsx-chart-sheet/no_r.xlsx', 'correlation'],
  ])('%s holds one %s', async (file, kind) => {
    const { layout, curves } = await opened(fault(file));
    expect([layout.choices.kind, layout.guessed.includes('kind'), curves.length]).toEqual([kind, false, 1]);
  });

  test.each(['frap-columns-reversed', 'frap-units-in-cells', 'efficiencies-quoted', 'efficiencies-extra-column'])(
    '%s reads as the plain table does',
    async (name) => {
      expect(await points(`saved-by-people/${name}.csv`)).toEqual(
        await points(`saved-by-people/${name.split('-')[0]}.csv`),
      );
    },
  );

  test('the text 1.000 among decimal commas is a thousand', async () => {
    expect((await points('saved-by-people/thousands-points.xlsx'))[0].x.at(-1)).toBe(1);
  });
});
