import { Box, Group, Text } from '@mantine/core';
import type { Data } from 'plotly.js';
import { useMemo, useState } from 'react';
import { pick } from '../../../data/curve';
import { formatNumber } from '../../../data/format-number';
import { PALETTE } from '../../../document/palette';
import type { Population } from '../../../document/population';
import type { Quantity } from '../../../fit/model/model';
import { Pending } from '../../../ui/explore/Pending';
import { useAnswer } from '../../../ui/explore/use-answer';
import { Choice } from '../../../ui/fields/Choice';
import { PlainTable } from '../../../ui/fields/PlainTable';
import { Plot, useInk } from '../../../ui/plot/Plot';
import { binCountFor, histogramFigure } from '../../../ui/population/figures';
import { conditionsOf, spanOf, variableOf } from '../../../ui/population/samples';
import { densityOf, MIXTURE_LIMITS, type DistributionFit } from '../populations/transit-times';

export const MILLISECONDS = { symbol: 'ms', factor: 1e-3 };
const COLORS = { normal: PALETTE[2], lognormal: PALETTE[1], 'double lognormal': PALETTE[3] };

function describe({ name, components }: DistributionFit): string {
  const [short, centre] = [(value: number) => formatNumber(value), name === 'normal' ? 'mean' : 'median'];
  return components
    .map(
      ({ weight, mu, sigma }) =>
        `${components.length > 1 ? `${Math.round(100 * weight)}%: ` : ''}${centre} ${short(name === 'normal' ? mu : Math.exp(mu))} ms, σ ${short(sigma)}`,
    )
    .join('; ');
}

const likelihood = (log: number): string =>
  log > -690 ? formatNumber(Math.exp(log), 2) : `1e${Math.round(log / Math.LN10)}`;

export function TransitTimes({ population, time }: { population: Population; time: Quantity }) {
  const ink = useInk();
  const [wanted, setWanted] = useState('');
  const x = useMemo(() => variableOf(population, time, true, MILLISECONDS), [population, time]);
  const conditions = useMemo(() => conditionsOf(population.members, [x]), [population, x]);
  const condition = conditions.find(({ name }) => name === wanted) ?? conditions.at(0);
  const { value: fits, fault } = useAnswer(
    'Fitting distributions',
    (tasks) => tasks.ask('fitDistributions', pick(x.values, condition?.positions ?? [])),
    [condition],
  );

  const figure = useMemo(() => {
    const shown = condition ? [{ ...condition, color: '#808890' }] : [];
    const { data, layout } = histogramFigure(shown, x, ink);
    const [low, high] = spanOf(x);
    const times = Array.from({ length: 200 }, (_, i) => 10 ** (low + ((high - low) * i) / 199));
    const perBin = ((condition?.positions.length ?? 0) * Math.LN10 * (high - low)) / binCountFor(shown);
    const lines = (fits ?? []).map((fit): Data => ({
      x: times,
      y: times.map((at) => perBin * at * densityOf(fit, at)),
      name: fit.name,
      mode: 'lines',
      line: { color: COLORS[fit.name] },
    }));
    return { data: [...data, ...lines], layout: { ...layout, showlegend: true } };
  }, [condition, x, fits, ink]);

  return (
    <>
      <Group gap="xs">
        <Choice
          aria-label="Condition"
          value={condition?.name}
          options={conditions.map(({ name }) => [name, name] as const)}
          onChange={(name) => setWanted(name ?? '')}
        />
        <Text c="dimmed">
          Fitted to the {condition?.positions.length} values by maximum likelihood, not to the histogram.
        </Text>
      </Group>
      <Box flex={1} mih={180}>
        <Plot label="Transit times" figure={figure} />
      </Box>
      {fits ? (
        <PlainTable
          label="Distributions"
          titles={['Distribution', 'Parameters', 'BIC', 'Relative likelihood']}
          rows={fits.map((fit) => [fit.name, describe(fit), fit.bic.toFixed(1), likelihood(fit.logRelativeLikelihood)])}
        />
      ) : (
        <Pending fault={fault} />
      )}
      {fits?.some(({ atLimit }) => atLimit) && (
        <Text c="var(--warning)">
          The double lognormal rests on a limit (a share of {100 * MIXTURE_LIMITS.smallestWeight}%, or σ ={' '}
          {MIXTURE_LIMITS.smallestSigma}), so its minor component is ill-determined.
          {fits[0].atLimit && ' A few failed fits can make one: look at the outliers in the scatter plot.'}
        </Text>
      )}
    </>
  );
}
