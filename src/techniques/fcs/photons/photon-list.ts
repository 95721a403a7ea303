import { pick } from '../../../data/curve';
import type { PhotonStream } from '../../../data/photons';
import type { Reading } from '../../../formats/format';
import type { PhotonClock, PhotonMeasurement } from '../../../formats/photons/measurement';
import { surveyPhotons } from '../../../formats/photons/survey';
import { checkedColumn, fromEachColumn, positionsOf } from '../../../formats/table/columns';
import { areWhole, countsRows, numbersOf, type TableView } from '../../../formats/table/evidence';
import type { Column } from '../../../formats/table/grid';
import { TIME_UNITS, type TimeUnit } from '../../../formats/table/layout';
import { titled, type Claim, type Table, type TableReader } from '../../../formats/table/table-reader';
import { says } from '../../../formats/table/titles';
import { extent, risingShare } from '../../../numerics/summary';
import type { Report } from '../../../workflow/open/raw-reader';

declare module '../../../formats/table/layout' {
  interface TableKinds {
    photons: true;
  }
}

interface PhotonList {
  file: string;
  tick: number;
  ticks: Float64Array;
  channels: Uint8Array;
}

const FEWEST_PHOTONS = 200;
const MOST_DETECTORS = 16;
const FINEST_TICK = 1e-12;
const USUAL_RATE = 3e4;

/** They never fall, and many waits are far shorter or longer than the mean. */
function areArrivals(times: Float64Array): boolean {
  const wait = (times[times.length - 1] - times[0]) / (times.length - 1);
  const waits = times.subarray(1).map((time, i) => (time - times[i]) / wait);
  const odd = waits.filter((one) => one < 0.3 || one > 2).length / waits.length;
  return (
    times.length >= FEWEST_PHOTONS &&
    times[0] >= 0 &&
    waits.every((one) => one >= 0) &&
    odd > 0.2 &&
    risingShare(times) > 0.5
  );
}

/** Sorted values of a quantity crowd somewhere, while photons keep coming. */
function areSteady(times: Float64Array): boolean {
  const [first, last] = extent(times);
  return [1, 2, 3, 4, 5, 6, 7, 8, 9].every(
    (k) => Math.abs((times[Math.floor((k * times.length) / 10)] - first) / (last - first) - k / 10) < 0.12,
  );
}

function namesDetectors(column: Column): boolean {
  const values = numbersOf(column);
  return values.every((value) => value === (value & 255)) && new Set(values).size <= MOST_DETECTORS;
}

function weigh({ columns, roles }: TableView): Claim {
  const numeric = columns.filter((column, j) => roles[j] !== 'ignore' && !countsRows(column));
  const lists = numeric.length <= MOST_DETECTORS ? numeric.filter((column) => areArrivals(numbersOf(column))) : [];
  const others = numeric.filter((column) => !lists.includes(column));
  const candidates = lists.length === 1 ? others.filter(namesDetectors) : [];
  const named = candidates.find(({ title }) => says(title, /^(detectors?|det|ch|chan|channels?|routing)$/));
  const detectors = named ?? candidates.find(({ title }) => !title);
  const times = lists[0] ? numbersOf(lists[0]) : new Float64Array();
  const couldBe = lists.length > 0 && others.every((column) => areWhole(numbersOf(column)));
  const isSteady = couldBe && areSteady(times);
  return {
    clues: [
      couldBe && [isSteady ? (others.length > (named ? 1 : 0) ? 2.2 : 3.6) : 1.2, 'a column rises in random steps'],
      couldBe && !isSteady && times[times.length - 1] > 150 && [0.6, 'its values are too large for shares'],
      couldBe && titled(2, lists, /^(arrivals?|photons?|timestamps?|macro|macrotimes?|ticks?|tags?|timetags?)$/),
    ],
    roles: columns.map((column) =>
      (lists.length > 0 ? lists.includes(column) : column === numeric[0]) ? 'x' : column === detectors ? 'y' : 'ignore',
    ),
    doubtsRoles: others.length > (named ? 1 : 0) || lists.length > 1,
  };
}

/** The power of ten that makes every time whole, or as nearly as is of any use. */
function scaleOf(times: Float64Array, unit: number): number {
  const [, last] = extent(times);
  let scale = 1;
  const isWhole = (time: number): boolean => Math.abs(time * scale - Math.round(time * scale)) <= 1e-15 * time * scale;
  while (unit / scale > 1.5 * FINEST_TICK && last * scale < 1e13 && !times.every(isWhole)) scale *= 10;
  return scale;
}

/** Each column of times is a detector, unless a column of data names the detector of each photon. */
function read(table: Table): Reading {
  const { source, grid, layout } = table;
  const [positions, naming] = [positionsOf(table, 'x'), positionsOf(table, 'y')];
  if (positions.length === 0) throw source.error('The table needs a column of times.');
  const [detectors] = naming.map((j) => checkedColumn(table, j)) as (Column | undefined)[];
  if (
    detectors &&
    (naming.length > 1 || positions.length > 1 || !detectors.values.every((value) => value === (value & 255)))
  )
    throw source.error('Beside one column of times, one column may name the detectors, by numbers from 0 to 255.');

  const lists = fromEachColumn(table, positions, (j) => {
    const { values, gaps } = checkedColumn(table, j);
    const rows = [...values.keys()].filter((i) => !gaps.has(i));
    const back = rows.find((i, k) => !(values[i] >= (k > 0 ? values[rows[k - 1]] : 0) && values[i] < Infinity));
    if (back !== undefined)
      throw source.error(
        'The times of photons must be numbers that are not negative, and never fall.',
        grid.rows[back].line,
      );
    return [{ times: pick(values, rows), channels: rows.map((i) => detectors?.values[i] ?? positions.indexOf(j)) }];
  });
  const times = Float64Array.from(lists.flatMap((list) => [...list.times]));
  const channels = lists.flatMap((list) => list.channels);
  const order = [...times.keys()].sort((a, b) => times[a] - times[b]);
  const unit = TIME_UNITS[layout.choices.xUnit];
  const scale = scaleOf(times, unit);
  const content: PhotonList = {
    file: source.name,
    tick: Number((unit / scale).toPrecision(12)),
    ticks: Float64Array.from(order, (i) => Math.round(times[i] * scale)),
    channels: Uint8Array.from(order, (i) => channels[i]),
  };
  return { curves: [], rawData: { type: 'photons', content } };
}

/** Times with decimals are most often seconds. Else it is the unit that gives the most usual count rate. */
function guessUnit(x: number[]): TimeUnit {
  const rate = x.length / (x[x.length - 1] - x[0]);
  if (rate > 10) return 's';
  const distance = (unit: TimeUnit): number => Math.abs(Math.log(rate / TIME_UNITS[unit] / USUAL_RATE));
  return (['ms', 'µs', 'ns', 'ps'] as const).reduce((best, unit) => (distance(unit) < distance(best) ? unit : best));
}

export const photonList: TableReader = {
  kind: 'photons',
  label: 'times of photons',
  roles: ['x', 'y'],
  roleLabels: { x: 'Time', y: 'Detector' },
  xNoun: 'time',
  isRaw: true,
  weigh,
  guessUnit,
  read,
};

const PHOTONS_A_CHUNK = 2 ** 18;

/** The `tick` of the clock is for lists of whole ticks, which have no unit of time. */
export async function measureList(
  content: unknown,
  { tick, microBin, layout }: PhotonClock,
  report: Report,
): Promise<PhotonMeasurement> {
  const { file, ticks, channels, tick: own } = content as PhotonList;
  const stream: PhotonStream = {
    format: 'List of photon times',
    tick: tick ?? own,
    hasMicroTimes: false,
    microBin: null,
    laserPeriod: null,
    bytesHeld: ticks.byteLength + channels.byteLength,
    warnings: [],
    async *chunks() {
      for (let from = 0; from < ticks.length; from += PHOTONS_A_CHUNK) {
        const to = Math.min(from + PHOTONS_A_CHUNK, ticks.length);
        yield {
          ticks: ticks.slice(from, to),
          channels: channels.slice(from, to),
          microTimes: null,
          done: to / ticks.length,
        };
      }
    },
  };
  return { name: file, clock: { tick, microBin, layout }, stream, survey: await surveyPhotons(file, stream, report) };
}
