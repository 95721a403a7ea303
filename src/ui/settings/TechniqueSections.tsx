import { fromPanels } from '../state/panels';
import type { Place, SectionProps } from '../technique-page';

/** What the technique of the curve has to show in this place. */
export function TechniqueSections({ place, ...props }: SectionProps & { place: Place }) {
  const { kind } = props.entry.curve;
  return fromPanels(({ sections }) => sections?.[kind]?.[place]).map((Section, i) => (
    <Section key={`${kind} ${i}`} {...props} />
  ));
}
