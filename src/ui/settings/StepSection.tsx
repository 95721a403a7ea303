import { Button } from '@mantine/core';
import type { Entry } from '../../document/session';
import { changeSetups } from '../../document/setup-edits';
import { looksStacked } from '../../techniques/lifetime/decay';
import { splitStacked } from '../../techniques/lifetime/edits';
import { POSITIVE, QuantityField } from '../fields/QuantityField';
import { Section } from '../fields/Section';
import { settingsTarget } from '../state/listing';
import { edit } from '../state/session-store';

/** For curves whose file gives no time. What is typed holds for no file that is opened later. */
export function StepSection({ entry }: { entry: Entry }) {
  const { curve, setup } = entry;
  const isDecay = curve.kind === 'decay';
  const setStep = (step: number | null): boolean =>
    edit((session) =>
      changeSetups(session, { ids: settingsTarget().ids }, (old, entry) =>
        entry?.curve.untimed ? { ...old, step: step ?? undefined, range: null } : old,
      ),
    );
  return (
    <Section title="Time axis" startsOpen alert={!setup.step && 'the file does not say'}>
      <QuantityField
        label={isDecay ? 'Time a channel' : 'Time a frame'}
        unit="s"
        bare={isDecay ? 'ps' : 's'}
        within={POSITIVE}
        value={setup.step ?? null}
        onCommit={setStep}
      />
      {isDecay && looksStacked(curve.y) && (
        <Button variant="default" onClick={() => edit((session) => splitStacked(session, settingsTarget().ids))}>
          Split into parallel and perpendicular
        </Button>
      )}
    </Section>
  );
}
