import { setModel } from '../../document/setup-edits';
import type { ModelSpec } from '../../fit/model/model-spec';
import { settingsTarget } from '../state/listing';
import { edit } from '../state/session-store';

export const adoptModel = (spec: ModelSpec): boolean => edit((session) => setModel(session, settingsTarget(), spec));
