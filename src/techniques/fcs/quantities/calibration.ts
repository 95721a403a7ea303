import * as z from 'zod';
import { InputError } from '../../../data/errors';
import { formatNumber } from '../../../data/format-number';
import { propagate } from '../../../fit/intervals/propagation';
import type { Model } from '../../../fit/model/model';
import { correlationOf, type CurveResult, type Estimate, type Inferences } from '../../../fit/result';
import { doubt, type Note } from '../../../fit/verdict/note';
import type { Focus } from '../models/builder';
import { diffusionInWater, DYES, waterViscosity, ZERO_CELSIUS, type DyeId } from './dyes';

const BOLTZMANN = 1.380649e-23;
const AVOGADRO = 6.02214076e23;
const liquidWater = z
  .number()
  .min(ZERO_CELSIUS)
  .max(ZERO_CELSIUS + 100);

export const ROOM_KELVIN = ZERO_CELSIUS + 25;

export const calibrationShape = {
  /** One from the table, or the reference's diffusion coefficient in m²/s as it was measured. */
  dye: z.union([z.enum(Object.keys(DYES) as DyeId[]), z.number().positive()]),
  /** Of the reference, in kelvin. */
  temperature: liquidWater.default(ROOM_KELVIN),
};

/** For the hydrodynamic radius. Left out: water at the temperature of the calibration. */
export const sampleSchema = z.strictObject({
  temperature: liquidWater.optional(),
  viscosity: z.number().positive().optional(),
});

export type CalibrationSettings = z.output<z.ZodObject<typeof calibrationShape>>;
export type Sample = z.output<typeof sampleSchema>;

export interface Fit {
  model: Model;
  result: CurveResult;
}

export interface Calibration {
  temperature: number;
  /** The dye's, at that temperature. */
  diffusion: number;
  w0: Estimate;
  kappa: Estimate | null;
  /** The effective volume, in which G(0) = 1/N; null without κ. */
  volume: Estimate | null;
  photons: number;
}

export const estimateIn = ({ parameters, derived }: CurveResult, name: string): Estimate | undefined =>
  parameters[name] ?? derived[name];

const suffixes = ({ dimensions }: Focus): string[] =>
  dimensions.map((_, i) => (dimensions.length > 1 ? `${i + 1}` : ''));

/** The focus from the fit of a dye. Of several species, the first is taken to be the dye. */
export function calibrate({ model, result }: Fit, { dye, temperature }: CalibrationSettings): Calibration {
  const name = `tauD${model.focus ? suffixes(model.focus)[0] : ''}`;
  const [time, kappa = null] = [result.parameters[name], result.parameters.kappa];
  if (!model.focus || !time)
    throw new InputError('The reference must be fitted with a confocal model that has a diffusion time.');
  const { photons } = model.focus;
  const diffusion = typeof dye === 'number' ? dye : diffusionInWater(DYES[dye], temperature);
  const waist = (tauD: number): number => Math.sqrt(4 * photons * diffusion * tauD);
  const correlation = correlationOf(result, name, 'kappa');
  const volume =
    kappa &&
    propagate([time, kappa], (tauD, ratio) => (Math.PI / photons) ** 1.5 * ratio * waist(tauD) ** 3, { correlation });
  return { temperature, diffusion, w0: propagate([time], waist), kappa, volume, photons };
}

export function focusFindings({ w0, kappa, volume }: Calibration): Inferences['items'] {
  return [
    { quantity: { name: 'w0', unit: 'm', description: 'lateral 1/e² radius of the focus' }, estimate: w0 },
    ...(kappa
      ? [{ quantity: { name: 'kappa', unit: '', description: 'axial over lateral radius' }, estimate: kappa }]
      : []),
    ...(volume
      ? [{ quantity: { name: 'volume', unit: 'm³', description: 'effective volume of the focus' }, estimate: volume }]
      : []),
  ];
}

function mismatches({ model, result }: Fit, { kappa, w0, photons }: Calibration): Note[] {
  const differs = (own: Estimate | undefined, calibrated: Estimate | null): boolean =>
    !!own && !!calibrated && Math.abs(own.value / calibrated.value - 1) > 0.02;
  return [
    differs(result.parameters.kappa, kappa) &&
      `κ differs from the calibration's ${formatNumber(kappa?.value ?? NaN)}. Use the calibrated focus for this fit.`,
    differs(result.parameters.w0, w0) &&
      "w0 differs from the calibration's, so the fitted D is not calibrated. Use the calibrated focus for this fit.",
    model.focus?.photons !== photons && 'This model and the reference differ in one- or two-photon excitation.',
    model.parameters.some(({ name }) => name.startsWith('alpha')) &&
      'With anomalous diffusion, D and the radius hold only on the scale of the focus.',
  ].flatMap((text) => (text ? doubt('calibration-mismatch', text) : []));
}

/** D, hydrodynamic radius and concentration, with the errors of both the sample's fit and the reference's. */
export function calibratedFindings(fit: Fit, calibration: Calibration, sample: Sample): Inferences {
  const { focus } = fit.model;
  if (!focus)
    return {
      items: [],
      notes: [
        doubt('not-confocal', 'The calibration applies to the confocal models of the catalogue and the builder only.'),
      ],
    };
  const { w0, volume, photons } = calibration;
  const { temperature = calibration.temperature, viscosity = waterViscosity(temperature) } = sample;
  const items: Inferences['items'] = [];
  const add = (name: string, unit: string, description: string, estimate: Estimate): void =>
    void items.push({ quantity: { name, unit, description }, estimate });

  suffixes(focus).forEach((n, i) => {
    const time = estimateIn(fit.result, `tauD${n}`);
    if (!time) return;
    const diffusion = propagate([w0, time], (waist, tauD) => waist ** 2 / (4 * photons * tauD));
    add(
      `D${`D${n}` in fit.result.parameters ? `${n}_cal` : n}`,
      'm²/s',
      'diffusion coefficient, by the calibration',
      diffusion,
    );
    if (focus.dimensions[i] === 2) return;
    add(
      `R_h${n}`,
      'm',
      `hydrodynamic radius, for a viscosity of ${formatNumber(1e3 * viscosity)} mPa·s`,
      propagate([diffusion], (d) => (BOLTZMANN * temperature) / (6 * Math.PI * viscosity * d)),
    );
  });

  const count = estimateIn(fit.result, 'N');
  if (count && volume && focus.dimensions.every((dimensions) => dimensions === 3)) {
    add(
      'concentration',
      'mol/m³',
      'concentration',
      propagate([count, volume], (n, v) => n / (focus.shapeFactor * v * AVOGADRO)),
    );
  } else if (count && focus.dimensions.every((dimensions) => dimensions === 2)) {
    add(
      'density',
      'm⁻²',
      'molecules per area',
      propagate([count, w0], (n, waist) => (n * photons) / (focus.shapeFactor * Math.PI * waist ** 2)),
    );
  }
  return { items, notes: mismatches(fit, calibration) };
}
