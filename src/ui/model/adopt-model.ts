import type { ModelSpec } from '../../models/model-spec';
import { setModel } from '../../session/setup-edits';
import { settingsTarget } from '../state/listing';
import { edit } from '../state/session-store';

export const adoptModel = (spec: ModelSpec): boolean => edit((session) => setModel(session, settingsTarget(), spec));
