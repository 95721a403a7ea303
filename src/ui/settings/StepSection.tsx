import { tallyOf } from '../../data/kinds';
import { changeSetups } from '../../document/setup-edits';
import { POSITIVE, QuantityField } from '../fields/QuantityField';
import { Section } from '../fields/Section';
import { settingsTarget } from '../state/listing';
import { edit } from '../state/session-store';
import type { SectionProps } from '../technique-page';
import { TechniqueSections } from './TechniqueSections';

/** For curves whose file gives no time. What is typed holds for no file that is opened later. */
export function StepSection({ entry, session }: SectionProps) {
  const { curve, setup } = entry;
  const { noun, typedIn } = tallyOf(curve.kind);
  const setStep = (step: number | null): boolean =>
    edit((now) =>
      changeSetups(now, { ids: settingsTarget().ids }, (old, entry) =>
        entry?.curve.untimed ? { ...old, step: step ?? undefined, range: null } : old,
      ),
    );
  return (
    <Section title="Time axis" startsOpen alert={!setup.step && 'the file does not say'}>
      <QuantityField
        label={`Time a ${noun}`}
        unit="s"
        bare={typedIn}
        within={POSITIVE}
        value={setup.step ?? null}
        onCommit={setStep}
      />
      <TechniqueSections place="timeAxis" entry={entry} session={session} />
    </Section>
  );
}
