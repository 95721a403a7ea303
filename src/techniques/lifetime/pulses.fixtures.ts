import { inMemory } from '../../data/photons';
import { emptySession } from '../../document/session';
import { poisson } from '../../numerics/poisson';
import { seededRandom } from '../../numerics/random';
import { erfc } from '../../numerics/special';
import { fitSession } from '../../workflow/analyse/fit-session';
import { jobLoader } from '../../workflow/analyse/from-files';
import { adoptFiles } from '../../workflow/open/adopt';
import { openFile } from '../../workflow/open/open-file';
import { phasorOf } from './phasor/session-phasors';

/** All times here are in nanoseconds. */
const BENCH = { period: 12.5, step: 12.5 / 500, channels: 500, start: 0, centre: 2, sigma: 0.08, dark: 0, seed: 1 };

function histogram(afterPulse, settings) {
  const { period, step, channels, start, centre, sigma, dark, seed } = { ...BENCH, ...settings };
  const random = seededRandom(seed);
  const delays = period ? Array.from({ length: 16 }, (_, m) => (m - 3) * period) : [0];
  const times = Array.from({ length: channels }, (_, i) => start + i * step);
  const counts = times.map((t) => {
    // The mean over the channel, from three places in it.
    const samples = delays.flatMap((delay) => [-1, 0, 1].map((k) => t + (k * step) / 3 - centre + delay));
    return poisson(random, dark + samples.reduce((total, at) => total + afterPulse(at, sigma), 0) / 3);
  });
  return { times, counts };
}

const convolved = (t, tau, sigma) =>
  t < -8 * sigma
    ? 0
    : 0.5 * Math.exp(sigma ** 2 / (2 * tau ** 2) - t / tau) * erfc((sigma / tau - t / sigma) / Math.SQRT2);

/** Pulse after pulse of [amplitude, lifetime] terms behind a Gaussian, in closed form, and counted. */
export const decay = (terms, settings = {}) =>
  histogram((t, sigma) => terms.reduce((total, [a, tau]) => total + a * convolved(t, tau, sigma), 0), settings);

export const lamp = (settings = {}) =>
  histogram((t, sigma) => 1e6 * Math.exp(-(t ** 2) / (2 * sigma ** 2)), { ...settings, seed: 99 });

/** VV and VH of one rotator with r0 = 0.38. `darks` are for the two. */
export function polarisedPair(terms, theta, { g = 1, darks = [0, 0], seed = 1, ...settings } = {}) {
  const parts = (sign, gain) =>
    terms.flatMap(([a, tau]) => [
      [a / gain, tau],
      [(sign * 0.38 * a) / gain, 1 / (1 / tau + 1 / theta)],
    ]);
  return {
    vv: decay(parts(2, 1), { ...settings, dark: darks[0], seed }),
    vh: decay(parts(-1, g), { ...settings, dark: darks[1], seed: seed + 1000 }),
  };
}

const IN_NANOSECONDS = { s: 1e9, us: 1e3, ns: 1, ps: 1e-3 };

export function tableOf({ times, counts }, { unit = 'ns', later = 0 } = {}) {
  const rows = times.map((t, i) => `${((t + later) / IN_NANOSECONDS[unit]).toPrecision(10)},${counts[i]}`);
  return `time (${unit}),counts\n${rows.join('\n')}\n`;
}

/** `files` holds a histogram or a text by name. */
export const opener =
  (files, written = {}) =>
  async (names, options) => {
    const text = (name) => (typeof files[name] === 'string' ? files[name] : tableOf(files[name], written));
    const opened = names.map((name) => openFile([inMemory(name, new TextEncoder().encode(text(name)))], options));
    return (await Promise.all(opened)).flat();
  };

/** The page after the files were dropped on it. */
export const dropped = async (files, written) =>
  adoptFiles(emptySession(), await opener(files, written)(Object.keys(files), { kind: 'decay' })).session;

export const lastFit = (session) => fitSession(session).result.curves.at(-1);

export const runFiles = async (files, job, written) =>
  lastFit((await jobLoader({}, opener(files, written))(job)).session);

/** The first curve against the second, with no more typed than the Phasor view asks for. */
export const placed = (session, referenceLifetime, frequency = 8e7) =>
  phasorOf(session.entries[0], { ...session, phasor: { reference: 2, referenceLifetime } }, frequency);

/** Of [amplitude, lifetime] terms at 80 MHz. */
export function truePhasor(terms) {
  const omega = (2 * Math.PI) / 12.5;
  const share = (part) => terms.reduce((total, [a, tau]) => total + a * tau * part(omega * tau), 0);
  return [(u) => 1 / (1 + u * u), (u) => u / (1 + u * u)].map((part) => share(part) / share(() => 1));
}
