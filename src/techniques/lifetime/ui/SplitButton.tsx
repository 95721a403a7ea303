import { Button } from '@mantine/core';
import { settingsTarget } from '../../../ui/state/listing';
import { edit } from '../../../ui/state/session-store';
import type { SectionProps } from '../../../ui/technique-page';
import { looksStacked } from '../decay';
import { splitStacked } from '../edits';

export function SplitButton({ entry }: SectionProps) {
  return (
    looksStacked(entry.curve.y) && (
      <Button variant="default" onClick={() => edit((session) => splitStacked(session, settingsTarget().ids))}>
        Split into parallel and perpendicular
      </Button>
    )
  );
}
