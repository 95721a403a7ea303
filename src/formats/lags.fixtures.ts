export const LAGS = Array.from({ length: 24 }, (_, i) => Number((1e-6 * 1.8 ** i).toPrecision(3)));

export const G = (amplitude) => LAGS.map((lag) => Number((amplitude / (1 + lag / 3e-4)).toFixed(6)));
