import { describe, expect, test } from 'vitest';
import { emptySession } from '../document/session';
import { sessionSchema } from '../document/schema';
import { text } from '../formats/bytes.fixtures';
import { seededRandom } from '../numerics/random';
import { mean, sum } from '../numerics/summary';
import { fitSession } from '../workflow/analyse/fit-session';
import { adoptFiles } from '../workflow/open/adopt';
import { remakeCurves } from '../workflow/open/measurements';
import { inPlaceOf } from '../workflow/open/replace-readings';
import { fitted, opened, tableOf } from './opened.fixtures';
import { measurements, series } from './tables.fixtures';

const { correlation, decay, frap, efficiencies, trace, photons } = measurements(1);
const close = (values, digits = 9) => Array.from(values, (value) => expect.closeTo(value, digits));
const times = (values, factor) => values.map((value) => Number((value * factor).toPrecision(12)));
const UNTITLED = { titles: false };

describe('correlations', () => {
  const { x, g, other } = correlation;

  test('a ZEN table takes its names from its first line, and its average is no further run', async () => {
    const all = [g, other, g.map((value, i) => (value + other[i]) / 2)];
    const body = tableOf(
      all.flatMap((y) => [
        ['Lag Time (s)  ', x],
        ['Correlation  ', y.map((value) => value + 1)],
      ]),
      { separator: '\t' },
    );
    const { curves } = await opened(
      `\tRepetition 1\t\tRepetition 2\t\tRepetition average\n${body}\0`.replaceAll('\n', '\r\n'),
    );
    expect(curves.map(({ name, repeats }) => [name, repeats.length])).toEqual([
      ['Repetition 1', 0],
      ['Repetition 2', 0],
      ['Repetition average', 2],
    ]);
    expect([...curves[1].y]).toEqual(close(other));
  });

  test('sigmas go by their names, in whatever order', async () => {
    const sigma = (size) => x.map(() => size);
    const columns = {
      tau: x,
      meanB: g,
      meanBR: other,
      meanR: g,
      stdB: sigma(1e-3),
      stdR: sigma(3e-3),
      stdRB: sigma(2e-3),
    };
    expect((await opened(tableOf(columns))).curves.map((curve) => curve.sigma[0])).toEqual([1e-3, 2e-3, 3e-3]);
  });

  test('QuickFit’s curves stand one below the other, in seconds, beside a column that is no sigma', async () => {
    const lags = series(40, (i) => 5e-4 * 1.25 ** i);
    const block = (y) => tableOf({ lags, y, more: y.map((value) => value - 1) }, { separator: ', ', titles: false });
    const { curves } = await opened([g, other].map(block).join('\n\n'));
    expect(curves.map((curve) => [curve.x[0], curve.y[0], curve.sigma])).toEqual([
      [5e-4, g[0], null],
      [5e-4, other[0], null],
    ]);
  });

  test('one bad column is left out, and named', async () => {
    const { curves, warnings } = await opened(tableOf({ 'lag (s)': x, 'G a': g.with(9, 'oops'), 'G b': other }));
    expect([curves.map(({ name }) => name), warnings]).toEqual([
      ['G b'],
      [expect.stringMatching(/Column 2 .* left out, line 11: "oops"/)],
    ]);
  });
});

describe('decays', () => {
  const { x, counts, fit, response } = decay;
  const residual = counts.map((count, i) => (count - fit[i]) / Math.sqrt(fit[i]));

  test.each([true, false])('a fit and its residual are no data (titles: %s)', async (titles) => {
    const columns = { 'time (ns)': times(x, 1e9), a_dec: counts, a_irf: response, a_fit: fit, a_res: residual };
    const { curves, layout } = await opened(tableOf(columns, { titles }));
    expect(layout.choices).toMatchObject({ kind: 'decay', xUnit: 'ns', columns: ['x', 'y', 'response', 'fit', 'fit'] });
    expect(curves.map(({ y, isResponse }) => [y[35], !!isResponse])).toEqual([
      [counts[35], false],
      [response[35], true],
    ]);
  });

  test('DataStation has no column of times, and its prompt may be empty', async () => {
    const columns = { Prompt: counts.map(() => 0), 'Decay [480nm]': counts, 'Decay [484nm]': counts };
    const { curves } = await opened(tableOf(columns, { separator: '\t' }));
    expect(curves.map(({ name, untimed, y }) => [name, untimed, y.length])).toEqual([
      ['Decay [480nm]', true, 400],
      ['Decay [484nm]', true, 400],
    ]);
  });

  test('PAM repeats the row at which its fit starts', async () => {
    const repeated = (values) => values.toSpliced(20, 0, values[20]);
    const late = (values) => repeated(values).fill(NaN, 0, 21);
    const columns = {
      time_ns: repeated(times(x, 1e9)),
      intensity: repeated(counts),
      fit: late(fit),
      wres: late(residual),
    };
    expect((await opened(tableOf(columns))).curves.map(({ y }) => [...y])).toEqual([counts]);
  });
});

describe('recoveries', () => {
  const { x, spot, reference, background } = frap;
  const TRUTH = { tau: expect.closeTo(4, 1), mobile: expect.closeTo(5 / 7, 2) };
  const frames = x.map((_, i) => i + 1);

  test.each([
    [
      'ZEN',
      {
        Time: frames,
        'Time [s]': x,
        'Intensity Region 1 ChS1': spot,
        'Intensity Region 2 ChS1': reference,
        'Intensity Region 3 ChS1': background,
      },
    ],
    ['ImageJ with times added', { ' ': frames, Mean1: reference, Mean2: spot, Mean3: background, 'time (s)': x }],
    ['titles that say nothing', { 'time (s)': x, ROI1: background, ROI2: reference, ROI3: spot }],
    [
      'a frame that the bleach floods',
      { 'time (s)': x, spot: spot.with(7, 4095), ref: reference.with(7, 1500), bg: background },
    ],
  ])('%s gives one recovery', async (_, columns) => {
    expect((await opened(tableOf(columns))).curves).toHaveLength(1);
    expect(await fitted(tableOf(columns))).toMatchObject(TRUTH);
  });

  test('slices are no seconds', async () => {
    const table = tableOf({ Slice: frames, Mean1: spot, Mean2: reference, Mean3: background });
    expect((await opened(table)).curves[0].untimed).toBe(true);
    expect(await fitted(table, { step: 0.5 })).toMatchObject(TRUTH);
  });

  test('one that starts at the bleach is taken as normalised', async () => {
    const recovery = x.map((time, i) => 0.7 - 0.5 * Math.exp(-time / 6) + (i % 2 ? 0.004 : -0.004));
    const values = await fitted(tableOf({ 'time (s)': x, recovery }), { model: 'frap-1exp' });
    expect([values.tau / 6, values.plateau]).toEqual([expect.closeTo(1, 1), expect.closeTo(0.7, 2)]);
  });
});

describe('efficiencies', () => {
  const inBin = efficiencies.filter((value) => value >= 0.6 && value < 0.61).length;

  test.each([
    [
      'a burst table',
      {
        '': series(500, (i) => i),
        'FRET-2CDE': times(efficiencies, 20),
        S: efficiencies.toReversed().map((e) => e / 2),
        'FRET Efficiency': efficiencies,
      },
    ],
    [
      'a burst table with short titles',
      { size: series(500, (i) => 50 + (i % 7)), E: efficiencies, S: efficiencies.toReversed() },
    ],
    ['a sorted list in percent', { 'E (%)': times(efficiencies, 100).toSorted((a, b) => a - b) }],
  ])('%s gives their histogram', async (_, columns) => {
    const [{ kind, y }, ...more] = (await opened(tableOf(columns))).curves;
    expect([kind, sum(y), y[85], more]).toEqual(['histogram', 500, inBin, []]);
  });

  test('the shares and sums beside a histogram are no sigma', async () => {
    const counts = series(20, (k) => efficiencies.filter((value) => Math.floor(20 * value) === k).length);
    const columns = {
      FRET: series(20, (k) => (k + 0.5) / 20),
      count: counts,
      probability: times(counts, 1 / 500),
      cumulative: counts.map((_, k) => sum(counts.slice(0, k + 1))),
    };
    expect((await opened(tableOf(columns))).curves.map(({ y, sigma }) => [[...y], sigma])).toEqual([[counts, null]]);
  });
});

describe('raw data', () => {
  const shifted = trace.counts.map((_, i) => trace.counts.at(i - 3));
  const traces = tableOf({ 'time (ms)': times(trace.x, 1e3), 'counts a': trace.counts, 'counts b': shifted });

  test('traces are correlated as by brute force, with their count rates', async () => {
    const { curves } = await opened(traces, { trace: { segments: 1 } });
    const direct = (a, b, lag) =>
      mean(a.slice(0, -lag).map((value, i) => (value / mean(a) - 1) * (b[i + lag] / mean(b) - 1)));
    const pairs = [
      [trace.counts, trace.counts],
      [shifted, shifted],
      [trace.counts, shifted],
      [shifted, trace.counts],
    ];
    expect(curves.map(({ y }) => [...y.subarray(0, 4)])).toEqual(
      pairs.map(([a, b]) => close([1, 2, 3, 4].map((lag) => direct(a, b, lag)))),
    );
    expect([curves[0].x[0], curves[0].countRates[0]]).toEqual(close([1e-3, mean(trace.counts) * 1e3], 6));
  });

  test('a trace without times asks for them, and one with a gap is refused', async () => {
    const column = tableOf({ kHz: trace.counts });
    expect(await opened(column)).toMatchObject({ curves: [], warnings: [expect.stringMatching(/--bin-time/)] });
    expect((await opened(column, { trace: { binTime: 0.01 } })).curves[0].countRates).toEqual(
      close([mean(trace.counts) * 1e3], 6),
    );
    const gapped = tableOf({ 'time (s)': trace.x.map((time) => (time > 1 ? time + 0.5 : time)), counts: trace.counts });
    await expect(opened(gapped)).rejects.toThrow('even steps');
  });

  test('photon times keep their detectors, and their last digit is the tick', async () => {
    const { file } = await opened(tableOf({ 'time (s)': photons, detector: photons.map((_, i) => (i % 3 ? 1 : 4)) }));
    const { tick, duration, detectors } = file.reading.raw.summary;
    expect([tick, duration]).toEqual(close([1e-8, photons.at(-1)], 12));
    expect(detectors.map(({ channel, photons: count }) => [channel, count])).toEqual([
      [1, 2000],
      [4, 1000],
    ]);
  });

  test('a session keeps how the table was read, and its curves can be made again from the file', async () => {
    const table = tableOf({ time: times(photons, 1e3) }, UNTITLED);
    const { file, curves } = await opened(table, { xUnit: 'ms' });
    const [{ raw }] = sessionSchema().parse(adoptFiles(emptySession(), [file]).session).recordings;
    const source = { checksum: 'not held', files: [{ name: 'a.csv', content: new Blob([text(table)]) }] };
    expect((await remakeCurves(source, 'photons', raw.settings, () => {})).curves).toEqual(curves);
  });
});

test('a jump in data of no technique is no bleach', async () => {
  const random = seededRandom(5);
  const switching = series(200, (i) => ((i + 20) % 60 < 30 ? 10 : 4) + 0.1 * random.normal());
  const sweeps = series(200, (i) => (i % 50) + 1);
  for (const columns of [
    { load: series(200, (i) => 1.5 * i), level: switching },
    { x: sweeps, y: series(200, (i) => (i < 50 ? 9 : 4 + i / 100)) },
  ])
    expect((await opened(tableOf(columns))).layout.choices.kind).toBe('xy');
});

test('data that rise from 0 with x are no second x', async () => {
  const dose = [0, 1, 3, 10, 30, 100, 300, 1000, 3000];
  const bound = dose.map((value) => value / (value + 50));
  for (const titles of [true, false])
    expect([...(await opened(tableOf({ dose, bound }, { titles }))).curves[0].y]).toEqual(bound);
});

test('thin evidence is named, with the option that settles it', async () => {
  const table = tableOf({ x: decay.x.map((_, i) => i / 20), y: decay.fit.slice(60) }, UNTITLED).replace(
    /(\n[\d.]+,)+\n$/,
    '\n',
  );
  expect((await opened(table)).warnings.join()).toMatch(/guess.*--kind/);
  const { curves, warnings } = await opened(table, { kind: 'decay', xUnit: 'ns', insists: true });
  expect([curves[0].kind, warnings]).toEqual(['decay', []]);
});

test('a table that is read again takes the place of its curves, and they keep their names and notes', async () => {
  const table = tableOf({ lag: correlation.x, 'G a': correlation.g, 'G b': correlation.other });
  const [first, second] = [await opened(table), await opened(table, { xUnit: 'ms', columns: ['x', 'y', 'y'] })];
  const { session } = adoptFiles(emptySession(), [first.file]);
  const named = { ...session, entries: session.entries.map((entry) => ({ ...entry, note: entry.name })) };
  const { entries } = inPlaceOf(named, [first.file.origin], [second.file]);
  expect(entries.map(({ note, curve }) => [note, curve.x[0]])).toEqual([
    ['G a', 1e-9],
    ['G b', 1e-9],
  ]);
});

describe.each([2, 3, 4])('what must not matter (seed %i)', (seed) => {
  const data = measurements(seed);
  const random = seededRandom(seed);
  const TABLES = {
    correlation: [
      'lag',
      data.correlation.x,
      { 'G a': data.correlation.g, 'sigma a': data.correlation.x.map(() => 1e-3), 'G b': data.correlation.other },
    ],
    decay: ['time', data.decay.x, { decay: data.decay.counts, irf: data.decay.response, fit: data.decay.fit }],
    frap: ['time', data.frap.x, { ROI1: data.frap.spot, ROI2: data.frap.reference, ROI3: data.frap.background }],
    trace: ['time', data.trace.x, { counts: data.trace.counts }],
  };
  const pointsOf = async (columns) =>
    (await opened(tableOf(columns))).curves
      .toSorted((a, b) => a.name.localeCompare(b.name))
      .map(({ kind, x, y, sigma }) => ({
        kind,
        x: Array.from(x, (value) => value / x.at(-1)),
        end: Math.log(x.at(-1)),
        y: [...y],
        sigma,
      }));
  const alike = (curves) =>
    curves.map((curve) => ({ ...curve, x: close(curve.x, 7), end: expect.closeTo(curve.end, 7), y: close(curve.y) }));

  test.each(Object.entries(TABLES))(
    '%s: the order of the columns, the unit and the start of time',
    async (kind, [name, x, rest]) => {
      const plain = [[`${name} (s)`, x], ...Object.entries(rest)];
      const wanted = alike(await pointsOf(plain));
      const shuffled = plain
        .map((column) => [random.uniform(), column])
        .sort(([a], [b]) => a - b)
        .map(([, column]) => column);
      expect(await pointsOf(shuffled)).toEqual(wanted);
      for (const [unit, factor] of [
        ['ms', 1e3],
        ['ns', 1e9],
        ['min', 1 / 60],
      ])
        expect(await pointsOf(plain.with(0, [`${name} [${unit}]`, times(x, factor)]))).toEqual(wanted);
      const shift = 20 * random.uniform() * x.at(-1);
      if (kind !== 'correlation')
        expect(await pointsOf(plain.with(0, [plain[0][0], x.map((time) => time + shift)]))).toEqual(wanted);
    },
  );

  test.each(Object.entries(TABLES))('%s: the page or the command', async (_, [name, x, rest]) => {
    const table = tableOf({ [`${name} (s)`]: x, ...rest });
    const [{ parameters }] = fitSession(adoptFiles(emptySession(), [(await opened(table)).file]).session).result.curves;
    expect(Object.keys(parameters).length).toBeGreaterThan(1);
    expect(await fitted(table)).toMatchObject(
      Object.fromEntries(Object.entries(parameters).map(([key, { value }]) => [key, value])),
    );
  });
});
