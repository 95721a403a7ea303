import type { RawTypes } from '../../../../document/session';
import type { RawViewProps } from '../../../../ui/technique-page';

export type PhotonProps = Omit<RawViewProps<RawTypes['photons']>, 'entries'>;
