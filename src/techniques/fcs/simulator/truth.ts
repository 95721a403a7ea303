import type { Truth } from '../../../data/photons';
import { diffusionTime, hasAcceptor, type Experiment } from './experiment';

/** Names the values as the models do: plain where there is one, else numbered from 1. */
const named = (name: string, values: number[]): Truth =>
  Object.fromEntries(values.map((value, i) => [values.length > 1 ? `${name}${i + 1}` : name, value]));

const areEqual = (values: unknown[]): boolean => new Set(values).size === 1;

function correlationTruth(experiment: Experiment): Truth {
  const { bleachingRate, dimensions, kappa } = experiment;
  const species = experiment.species.toSorted((a, b) => b.D - a.D);
  const darkStates = experiment.darkStates.toSorted((a, b) => a.relaxationTime - b.relaxationTime);
  // What light drives changes the shape of the focus, and no model describes that exactly.
  if (bleachingRate > 0 || darkStates.some(({ lightDriven }) => lightDriven)) return {};
  const truth: Truth = dimensions === 3 ? { kappa } : {};
  const add = (name: string, values: number[]): Truth => Object.assign(truth, named(name, values));

  const hasOneSpeed = species.every(({ D, secondState }) => (secondState?.D ?? D) === D);
  const hasOneColour = species.every(({ E, secondState }) => (secondState?.E ?? E) === E);
  const coefficients = [...new Set(species.map(({ D }) => D))];
  const times = coefficients.map((D) => diffusionTime(experiment, D));
  if (hasOneSpeed && hasOneColour) Object.assign(truth, named('D', coefficients), named('tauD', times));

  // With unequal brightness, what N and the fractions mean depends on the model.
  if (hasOneColour && areEqual(species.map(({ brightness, subunits, E }) => `${brightness * subunits} ${E}`))) {
    truth.N = species.reduce((total, { N }) => total + N, 0);
    const shares = coefficients.map((D) => species.reduce((sum, one) => sum + (one.D === D ? one.N / truth.N : 0), 0));
    if (hasOneSpeed && shares.length > 1) add('F', shares);
  }
  if (!experiment.scan && species.every(({ subunits }) => subunits === 1)) {
    const fractions = darkStates.map(({ fraction }) => fraction);
    const relaxationTimes = darkStates.map(({ relaxationTime }) => relaxationTime);
    Object.assign(truth, named('T', fractions), named('tauT', relaxationTimes));
  }
  return truth;
}

function arrivalTruth({ species, scan }: Experiment): Truth {
  if (scan || species.some(({ E, secondState }) => (secondState?.E ?? E) !== E)) return {};
  const efficiencies = [...new Set(species.filter(hasAcceptor).map(({ E }) => E ?? 0))].sort((a, b) => a - b);
  // With an acceptor the detectors have different decays, which one set of names cannot describe.
  if (efficiencies.length > 0) return named('E', efficiencies);
  const lifetimes = [...new Set(species.map(({ lifetime }) => lifetime))].sort((a, b) => a - b);
  return Object.fromEntries(lifetimes.map((lifetime, i) => [`tau${i + 1}`, lifetime]));
}

/** What a perfect fit would give once the background is corrected for, wherever a closed form holds. */
export function truthOf(experiment: Experiment): Truth {
  return { ...correlationTruth(experiment), ...arrivalTruth(experiment) };
}
