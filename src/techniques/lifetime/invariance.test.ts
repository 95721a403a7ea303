import { describe, expect, test } from 'vitest';
import { patchEntries } from '../../document/curve-edits';
import { asDrawn, rangeOf } from '../../document/requests';
import { drawnSeries } from '../../document/series';
import { patchSetups, setDrawnRange, setModel } from '../../document/setup-edits';
import { seededRandom } from '../../numerics/random';
import { addAnisotropy } from './anisotropy/anisotropy-edits';
import { pairWithResponse } from './edits';
import { decay, dropped, lamp, lastFit, placed, polarisedPair, runFiles, tableOf } from './pulses.fixtures';

const PERIOD = 12.5e-9;
const same = (found, expected, tolerance) =>
  expected.forEach((value, k) => expect(Math.abs(found[k] / value - 1), `${k}`).toBeLessThan(tolerance));
const rotated = ({ times, counts }, by) => ({ times, counts: [...counts.slice(by), ...counts.slice(0, by)] });
const cut = ({ times, counts }, ...rows) => ({ times: times.slice(...rows), counts: counts.slice(...rows) });
const each = (files, change) => Object.fromEntries(Object.entries(files).map(([name, one]) => [name, change(one)]));

/** A lifetime, θ, r0 and a phasor, as the page finds them. */
async function onThePage({ a, lamp, vv, vh }, written) {
  const decays = patchSetups(await dropped({ a, lamp }, written), { ids: [1] }, { period: PERIOD });
  const paired = setModel(pairWithResponse(decays, [1], decays.entries[1]), { ids: [1] }, 'decay-1exp');
  const pair = patchSetups(await dropped({ vv, vh }, written), { ids: [1, 2] }, { period: PERIOD });
  const rotation = patchEntries(addAnisotropy(pair, ...pair.entries, 1, 'one-rotator'), [1, 2], { included: false });
  const [{ tau1 }, { theta, r0 }] = [paired, rotation].map((session) => lastFit(session).parameters);
  return { range: rangeOf(paired.entries[0]), numbers: [tau1.value, theta.value, r0.value, ...placed(decays).at] };
}

describe.each([1, 2, 3, 4, 5, 6])('measurement %i', (seed) => {
  const random = seededRandom(seed);
  const between = (low, high) => low + (high - low) * random.uniform();
  const [terms, dark] = [[[between(1e4, 5e4), between(0.4, 5)]], Math.round(between(0, 300))];
  const bench = { centre: between(0, 12.5), dark, seed };
  const files = {
    a: decay(terms, bench),
    lamp: lamp(bench),
    ...polarisedPair(terms, between(1, 6), { ...bench, darks: [dark, dark] }),
  };
  const [later, turn] = [between(-30, 300), Math.floor(between(1, 500))];
  let known;
  const expected = async () => (known ??= await onThePage(files));

  test('does not depend on where the time axis starts', async () =>
    same((await onThePage(files, { later })).numbers, (await expected()).numbers, 1e-4));

  test.each(['s', 'us', 'ps'])('does not depend on times being in %s', async (unit) =>
    same((await onThePage(files, { unit })).numbers, (await expected()).numbers, 1e-4),
  );

  test('does not depend on where the window cuts the period', async () => {
    // The second turn puts the peak on the first channel.
    for (const by of [turn, files.a.counts.indexOf(Math.max(...files.a.counts))])
      same((await onThePage(each(files, (one) => rotated(one, by)))).numbers, (await expected()).numbers, 2e-3);
  });

  test('gives a job the numbers of the page', async () => {
    const { range, numbers } = await expected();
    const run = async (model, curve) => (await runFiles(files, { model, period: PERIOD, curves: [curve] })).parameters;
    const { tau1 } = await run('decay-1exp', { file: 'a', irf: 'lamp', range });
    const { theta, r0 } = await run('anisotropy-one-rotator', { file: 'vv', anisotropy: { vh: 'vh', g: 1 } });
    same(numbers, [tau1.value, theta.value, r0.value], 1e-4);
  });
});

describe.each([
  ['a single pulse', 0],
  ['overlapping pulses', 12.5],
])('files that start at different times, with %s', (_, period) => {
  const bench = { period, centre: 4, dark: 3, channels: period ? 500 : 1600 };
  const [a, whole] = [decay([[2e4, 2.5]], bench), lamp(bench)];
  const job = { model: 'decay-1exp', period: period * 1e-9 || undefined, curves: [{ file: 'a', irf: 'lamp' }] };

  test.each([
    ['the response is cut to its pulse', { a, lamp: cut(whole, 140, 181) }],
    ['the decay starts late', { a: cut(a, 120), lamp: whole }],
    ['the decay starts on its rise', { a: cut(a, 158), lamp: whole }],
    ['the response lies between the channels', { a, lamp: lamp({ ...bench, start: 1.01, channels: 400 }) }],
  ])('are on one axis where %s', async (__, files) => {
    const { parameters, reducedChiSquare } = await runFiles(files, job);
    same([parameters.tau1.value, parameters.a1.value], [2.5e-9, 2e4], 0.01);
    expect(Math.abs(parameters.shift.value)).toBeLessThan(3e-12);
    expect(reducedChiSquare).toBeLessThan(1.25);
  });

  test('give the same phasor', async () => {
    const [cropped, full] = await Promise.all([
      dropped({ a: cut(a, 60), lamp: cut(whole, 100) }),
      dropped({ a, whole }),
    ]);
    same(placed(cropped).at, placed(full).at, 0.005);
  });

  test('give the same r(t)', async () => {
    const { vv, vh } = polarisedPair([[1e5, 2.5]], 3, bench);
    const curves = [{ file: 'vv', anisotropy: { vh: 'vh', g: 1 } }];
    const { parameters } = await runFiles({ vv, vh: cut(vh, 40) }, { ...job, model: 'anisotropy-one-rotator', curves });
    same([parameters.theta.value], [3e-9], 0.015);
  });
});

test('the page draws and takes times on the axis of the file, and stores a range from the first row', async () => {
  const a = decay([[2e4, 2.5]], { centre: 4, period: 0 });
  const session = await dropped({ whole: tableOf(a), late: tableOf(cut(a, 120)) });
  for (const entry of session.entries) {
    const { x, y } = drawnSeries(entry, 'none');
    expect(x[y.indexOf(Math.max(...y))] * 1e9).toBeCloseTo(a.times[a.counts.indexOf(Math.max(...a.counts))], 6);
  }
  const { entries } = setDrawnRange(session, { ids: [1, 2] }, [5e-9, 9e-9], session.entries[0]);
  same(entries.flatMap(rangeOf), [5e-9, 9e-9, 2e-9, 6e-9], 1e-9);
  same(asDrawn(rangeOf(entries[1]), entries[1]), [5e-9, 9e-9], 1e-9);
});
