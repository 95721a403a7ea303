import type { ModelSpec } from '../../../fit/model/model-spec';
import { builderSchema, type BuilderOptions } from '../models/builder';

/** SI value of PyCorrFit's unit for each of ours: ms, 100 nm, 10 µm²/s, 100/µm² and 1000/µm³. */
export const PYCORRFIT_UNITS: Partial<Record<string, number>> = {
  s: 1e-3,
  m: 1e-7,
  'm²/s': 1e-11,
  'm⁻²': 1e14,
  'm⁻³': 1e21,
};

function confocal(species: BuilderOptions['species'], darkStates: number): ModelSpec {
  return { builder: builderSchema.parse({ species, darkStates, brightnessRatios: species.length > 1 }) };
}

const [TRIPLET, TRIPLETS] = ['tauT T', 'tauT1 T1 tauT2 T2'];
const THREE = `N tauD1 tauD2 tauD3 F1 F2 kappa Q2 Q3 ${TRIPLET} offset`;

/**
 * Our model for each of PyCorrFit's, and our names for its parameters in its order.
 * `~F1` marks a fraction that PyCorrFit gives for the other species.
 */
export const PYCORRFIT_BUILTINS: Partial<Record<number, [ModelSpec, string]>> = {
  6000: ['tir-square-2d', 'D sigma a C'],
  6001: ['fcs-2d', 'N tauD offset'],
  6002: ['fcs-2d-triplet', `N tauD ${TRIPLET} offset`],
  6003: [confocal(['2d'], 2), `N tauD ${TRIPLETS} offset`],
  6009: [confocal(['3d'], 2), `N tauD kappa ${TRIPLETS} offset`],
  6010: ['tir-square-3d', 'D sigma a d C'],
  6011: ['fcs-3d-triplet', 'N T tauT tauD kappa offset'],
  6012: ['fcs-3d', 'N tauD kappa offset'],
  6013: ['tir-gauss-3d', 'D w0 d C'],
  6014: ['tir-gauss-3d-triplet', `D w0 d C ${TRIPLET}`],
  6020: ['tir-square-2d-3d', 'D2 D1 sigma a d C2 C1 Q2'],
  6022: ['tir-square-2d-2d', 'D1 D2 sigma a C1 C2 Q2'],
  6023: ['tir-square-3d-3d', 'D1 D2 sigma a d C1 C2 Q2'],
  6030: [confocal(['3d', '3d'], 1), `N tauD1 tauD2 F1 kappa Q2 ${TRIPLET} offset`],
  6031: [confocal(['2d', '2d'], 1), `N tauD1 tauD2 F1 Q2 ${TRIPLET} offset`],
  6032: [confocal(['2d', '3d'], 1), `N tauD1 tauD2 ~F1 kappa Q2 ${TRIPLET} offset`],
  6033: ['tir-gauss-2d-3d-triplet', `N D1 D2 ~F1 w0 d Q2 ${TRIPLET} offset`],
  6034: ['tir-gauss-3d-3d-triplet', `N D1 D2 F1 w0 d Q2 ${TRIPLET} offset`],
  6035: [confocal(['3d', '3d'], 0), 'N tauD1 tauD2 F1 kappa Q2 offset'],
  6036: [confocal(['2d', '3d'], 0), 'N tauD1 tauD2 ~F1 kappa Q2 offset'],
  6037: [confocal(['2d', '2d'], 0), 'N tauD1 tauD2 F1 Q2 offset'],
  6043: [confocal(['3d', '3d'], 2), `N tauD1 tauD2 F1 kappa Q2 ${TRIPLETS} offset`],
  6044: [confocal(['2d', '2d'], 2), `N tauD1 tauD2 F1 Q2 ${TRIPLETS} offset`],
  6045: [confocal(['2d', '3d'], 2), `N tauD1 tauD2 ~F1 kappa Q2 ${TRIPLETS} offset`],
  6081: [confocal(['3d', '3d', '3d'], 1), THREE],
  6082: [confocal(['3d', '3d', '2d'], 1), THREE],
};
