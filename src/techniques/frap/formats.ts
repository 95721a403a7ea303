import { createCurve, pick, type Curve } from '../../data/curve';
import { quoted } from '../../data/errors';
import { inUnit } from '../../data/units';
import type { Format } from '../../formats/format';
import type { Readers } from '../../formats/readers';
import type { Source } from '../../formats/source';
import { isMissing } from '../../formats/table/cells';
import { checkCells, positionsOf } from '../../formats/table/columns';
import { gridOf, type Column } from '../../formats/table/grid';
import { TIME_UNITS } from '../../formats/table/layout';
import { splitText } from '../../formats/table/split-text';
import { CLAIMS, type TableReader } from '../../formats/table/table-reader';
import { roleOfTitle, unitOfTitle } from '../../formats/table/titles';
import { mean, median } from '../../numerics/summary';
import { bleachOf, recoveryOf, type FrapData, type FrapSettings } from './recovery';

/** As many as easyFRAP leaves out, where that still leaves as many. */
const FADING_FRAMES = 10;
const FEWEST_FRAMES = 5;

type Roles = Pick<FrapSettings, 'spot' | 'reference' | 'background'>;

/** Without a column of times, the frames are counted. Frames with empty cells are those of the bleach. */
function frapCurve(
  source: Source,
  name: string,
  times: Float64Array | null,
  columns: Column[],
  roles: Roles,
  discards = false,
): Curve {
  const frames = [...columns[0].values.keys()].filter((i) => columns.every(({ values }) => Number.isFinite(values[i])));
  if (frames.length < FEWEST_FRAMES) throw source.error('It has too few frames for a recovery.');
  const time = times ? pick(times, frames) : Float64Array.from(frames);
  if (!time.every((at, i) => i === 0 || at > time[i - 1]))
    throw source.error('Its times must be numbers that rise from row to row.');
  const regions = columns.map(({ title, values }, k) => ({
    name: title || `Column ${k + 1}`,
    values: pick(values, frames),
  }));
  const discarded = discards && bleachOf(regions[roles.spot].values).frame >= 2 * FADING_FRAMES ? FADING_FRAMES : 0;
  const normalisation = roles.reference === null ? 'single' : 'double';
  const frap: FrapData = { time, regions, settings: { ...roles, discarded, normalisation } };
  if (!times) source.warn('It gives no times, so x counts the frames. Give the time a frame to fit it.');
  return createCurve({
    name,
    kind: 'frap',
    ...recoveryOf(frap, frap.settings),
    frap,
    ...(!times && { untimed: true }),
  });
}

/** The spot drops most at once, the background is darkest, and the reference is the brightest of the rest. */
function guessRoles(source: Source, columns: Column[]): Roles {
  const values = columns.map((column) => column.values.filter(Number.isFinite));
  const [spot, ...others] = [...columns.keys()].sort((a, b) => bleachOf(values[b]).drop - bleachOf(values[a]).drop);
  others.sort((a, b) => mean(values[b]) - mean(values[a]));
  const roles = {
    spot,
    reference: others.at(0) ?? null,
    background: others.length > 1 ? others[others.length - 1] : null,
  };
  const said = Object.entries(roles).flatMap(([role, k]) => (k === null ? [] : `${columns[k].title} is the ${role}`));
  if (others.length > 0) source.warn(`The regions are a guess: ${said.join(', ')}. Check them under FRAP.`);
  return roles;
}

function regionColumns(source: Source, titled: RegExp) {
  const { columns, rows } = gridOf(source, splitText(source), 'text');
  const regions = columns
    .filter(({ title }) => titled.test(title))
    .sort((a, b) => a.title.localeCompare(b.title, 'en', { numeric: true }));
  if (regions.length === 0) throw source.error('It has no column of mean intensities.');
  for (const region of regions) {
    const j = columns.indexOf(region);
    const bad = [...region.gaps].map((i) => rows[i]).find(({ cells }) => !isMissing(cells[j]));
    if (bad) throw source.error(`${quoted(bad.cells[j])} is not a number. Correct the line.`, bad.line);
  }
  return { axis: columns.find(({ title }) => AXIS_TITLE.test(title)), regions };
}

const AXIS_TITLE = /^Axis \[\w+\]$/i;
const REGION_TITLE = /^ROI ?\d/i;
const MEAN_TITLE = /^Mean ?(\d+|\(.*\))$/i;
const LINES_BEFORE_TITLES = 20;

/** Whether one of the first lines has a cell for each pattern. */
function hasTitles({ head }: Source, ...patterns: RegExp[]): boolean {
  return head.split('\n', LINES_BEFORE_TITLES).some((line) => {
    const cells = line.split(/[,;\t]/).map((cell) => cell.replaceAll('"', '').trim());
    return patterns.every((pattern) => cells.some((cell) => pattern.test(cell)));
  });
}

const easyFrap: Format = {
  name: 'easyFRAP table',
  recognises: (source) => hasTitles(source, AXIS_TITLE, REGION_TITLE),
  read(source) {
    const { axis, regions } = regionColumns(source, REGION_TITLE);
    if (!axis) throw source.error('Its column of times has no values.');
    if (regions.length < 3) source.warn('It has no third region, so no background is taken off.');
    const times = axis.values.map((time) => time * TIME_UNITS[unitOfTitle(axis.title) ?? 's']);
    const roles = { spot: 0, reference: regions.length > 1 ? 1 : null, background: regions.length > 2 ? 2 : null };
    return { curves: [frapCurve(source, source.stem, times, regions, roles, true)] };
  },
};

const imageJ: Format = {
  name: 'ImageJ Multi Measure',
  // A table of correlations may have columns of means too.
  recognises: (source) => hasTitles(source, MEAN_TITLE) && !hasTitles(source, MEAN_TITLE, /lag|tau|τ|time/i),
  read(source) {
    const { regions } = regionColumns(source, MEAN_TITLE);
    return { curves: [frapCurve(source, source.stem, null, regions, guessRoles(source, regions))] };
  },
};

/** One curve for each column, unless titles name a reference or a background, which then serve for all the others. */
function frapCurvesOfTable(source: Source, times: Float64Array | null, columns: Column[]): Curve[] {
  const background = columns.find(({ title }) => /^(bg|back)/i.test(title));
  const reference = columns.find(({ title }) => /^(ref|whole|total)/i.test(title));
  const spots = columns.filter((column) => column !== background && column !== reference);
  const helpers = [reference, background].filter((column) => column !== undefined);
  const positionOf = (column?: Column): number | null => (column ? 1 + helpers.indexOf(column) : null);
  const roles = { spot: 0, reference: positionOf(reference), background: positionOf(background) };
  return spots.map((spot, k) =>
    frapCurve(
      source,
      spots.length === 1 ? source.stem : spot.title || `Cell ${k + 1}`,
      times,
      [spot, ...helpers],
      roles,
    ),
  );
}

/** Level at first, then one drop of a third or more in the first half, from which it creeps back. */
function looksLikeRecovery(values: Float64Array): boolean {
  const { frame, drop } = bleachOf(values);
  const [before, after] = [values.subarray(0, frame), values.subarray(frame)];
  const isLevel = before.every((value) => value > 0.7 * before[0] && value < 1.3 * before[0]);
  return (
    values.length >= 10 &&
    drop > 0.3 &&
    frame < values.length / 2 &&
    isLevel &&
    median(after) > after[0] * 0.9 &&
    after[0] > 0
  );
}

const recoveryTable: TableReader = {
  kind: 'frap',
  claim: ({ y }) => (looksLikeRecovery(Float64Array.from(y)) ? CLAIMS.weakShape : CLAIMS.none),
  claimsMatrix: (columns) => columns.every(looksLikeRecovery),
  // Beside a recovery, a dark column is its background and no error.
  mendRoles: (roles, titles) => roles.map((role, j) => (role === 'sigma' && !roleOfTitle(titles[j]) ? 'y' : role)),
  curves({ source, grid, layout }) {
    const { columns: roles, xUnit } = layout.choices;
    const regions = positionsOf(roles, 'y').map((j) => grid.columns[j]);
    if (regions.length === 0) throw source.error('The table needs a column of intensities.');
    checkCells(source, grid, roles);
    const times = roles.includes('x') ? inUnit(grid.columns[roles.indexOf('x')].values, TIME_UNITS[xUnit]) : null;
    return frapCurvesOfTable(source, times, regions);
  },
};

export const readers: Readers = { formats: [easyFrap, imageJ], tables: [recoveryTable] };
