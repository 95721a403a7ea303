import './model.css';
import { CATALOGUE } from '../../models/catalogue';
import { resolveModel, type ModelSpec } from '../../models/model-spec';
import { setModel } from '../../session/setup-edits';
import { Choice } from '../fields/Choice';
import { Section } from '../fields/Section';
import { TextField } from '../fields/TextField';
import { settingsTarget, useListing } from '../state/listing';
import { edit } from '../state/session-store';
import { Typeset } from './Typeset';

const adopt = (spec: ModelSpec): boolean => edit((session) => setModel(session, settingsTarget(), spec));

export function ModelSection() {
  const { setup } = useListing();
  const model = resolveModel(setup.model);
  const own = typeof setup.model === 'string' ? { formula: model.text.replaceAll('\n', '; ') } : setup.model;
  const options = [
    ...CATALOGUE.map(({ id, recipe }): [ModelSpec, string] => [id, recipe.name]),
    [own, 'Own formula'] as const,
  ];
  return (
    <Section title="Model" startsOpen>
      <Choice<ModelSpec> aria-label="Model" value={setup.model} options={options} onChange={adopt} />
      {typeof setup.model !== 'string' && (
        <TextField
          aria-label="Own formula"
          text={model.text}
          onCommit={(formula) => resolveModel({ formula }) && adopt({ formula })}
        />
      )}
      <Typeset model={model} brief />
    </Section>
  );
}
