import './explore.css';
import { Button, CloseButton, Group, Text } from '@mantine/core';
import { useState } from 'react';
import { formatNumber } from '../../data/format-number';
import { candidateRequests } from '../../document/candidates';
import type { Entry } from '../../document/session';
import type { Comparison } from '../../fit/compare-models';
import { usualCandidates } from '../../fit/model/candidates';
import { catalogue } from '../../fit/model/catalogue';
import type { ModelSpec } from '../../fit/model/model-spec';
import { resolveModel } from '../../fit/model/resolve-model';
import { Choice } from '../fields/Choice';
import { PlainTable } from '../fields/PlainTable';
import { adoptModel } from '../model/adopt-model';
import { TechniqueSections } from '../settings/TechniqueSections';
import { useListing } from '../state/listing';
import { useSession } from '../state/session-store';
import { Pending } from './Pending';
import { useAnswer } from './use-answer';

const TITLES = ['Model', 'Free', 'χ²red', 'ΔAICc', 'Weight', 'ΔBIC', 'F-test p', 'Score', 'Use'];

/** As for BIC, a smaller difference is no evidence. */
const CLOSE = 2;

function Ranking({
  comparison: { candidates, basis, failures },
  present,
  onRemove,
}: {
  comparison: Comparison;
  present: ModelSpec;
  onRemove(model: ModelSpec): void;
}) {
  const lowest = (key: 'aicc' | 'bic'): number => Math.min(...candidates.map((one) => one[key]));
  return (
    <>
      <Text>
        <b>{candidates[0].name}</b> is recommended
        {candidates[1]?.score < CLOSE && ', though any with a score below 2 does about as well'}. The score allows for
        noise that neighbouring lags share, judged by the {basis}. AICc, BIC and the F-test do not, and so favour too
        many components.
      </Text>
      <PlainTable
        label="Candidate models"
        titles={TITLES}
        rows={candidates.map(
          ({ model, name, freeParameters, reducedChiSquare, aicc, akaikeWeight, bic, fTest, score }, rank) => {
            const inUse = resolveModel(model) === resolveModel(present);
            return [
              name,
              freeParameters,
              formatNumber(reducedChiSquare),
              (aicc - lowest('aicc')).toFixed(1),
              akaikeWeight.toFixed(2),
              (bic - lowest('bic')).toFixed(1),
              formatNumber(fTest ?? NaN, 2),
              score.toFixed(1),
              <Group gap={4} wrap="nowrap">
                <Button
                  size="compact-xs"
                  w={56}
                  variant={rank === 0 ? 'filled' : 'default'}
                  aria-label={`Adopt ${name}`}
                  disabled={inUse}
                  onClick={() => adoptModel(model)}
                >
                  {inUse ? 'In use' : 'Adopt'}
                </Button>
                {candidates.length > 1 && (
                  <CloseButton size="xs" aria-label={`Leave out ${name}`} onClick={() => onRemove(model)} />
                )}
              </Group>,
            ];
          },
        )}
      />
      {failures.map((failure) => (
        <Pending key={failure} fault={failure} />
      ))}
    </>
  );
}

function Compare({ entry }: { entry: Entry }) {
  const { kind } = entry.curve;
  const session = useSession((whole) => whole);
  const [models, setModels] = useState(() => usualCandidates(entry.setup.model, kind));
  const { value, fault } = useAnswer('Comparing models', (tasks) => tasks.compare(candidateRequests(entry, models)), [
    entry.setup,
    models,
  ]);
  const listed = (spec: ModelSpec): boolean => models.some((model) => resolveModel(model) === resolveModel(spec));
  const suitable = catalogue()
    .filter(({ recipe }) => recipe.kind === kind)
    .map(({ id }): ModelSpec => id);
  const more = [...new Set([entry.setup.model, ...suitable])].filter((spec) => !listed(spec));
  return (
    <div className="explore">
      <Group justify="space-between" wrap="nowrap">
        <Text size="sm" fw={600} truncate>
          Which model for {entry.name}?
        </Text>
        <Choice<ModelSpec>
          aria-label="Add a candidate"
          w={200}
          value=""
          options={[['', 'Add a candidate…'], ...more.map((spec) => [spec, resolveModel(spec).name] as const)]}
          onChange={(spec) => setModels([...models, spec])}
        />
      </Group>
      {value ? (
        <Ranking
          comparison={value}
          present={entry.setup.model}
          onRemove={(gone) => setModels(models.filter((model) => resolveModel(model) !== resolveModel(gone)))}
        />
      ) : (
        <Pending fault={fault} />
      )}
      <TechniqueSections place="comparison" entry={entry} session={session} />
    </div>
  );
}

export function CompareView() {
  const { current, kind } = useListing();
  return current ? <Compare key={kind} entry={current} /> : null;
}
