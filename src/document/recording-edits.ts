import type { RawData, RawReading } from '../workflow/open/recording';
import { addCurves, removeEntries } from './curve-edits';
import type { Entry, Origin, Recording, Session } from './session';

export function addRecording(session: Session, origin: Origin, raw: RawData, entryIds: number[]): Session {
  const id = Math.max(0, ...session.recordings.map((recording) => recording.id)) + 1;
  const own = new Set(entryIds);
  return {
    ...session,
    recordings: [...session.recordings, { id, origin, raw }],
    entries: session.entries.map((entry) => (own.has(entry.id) ? { ...entry, recording: id } : entry)),
  };
}

export const entriesOf = ({ entries }: Session, { id }: Recording): Entry[] =>
  entries.filter(({ recording }) => recording === id);

/** Puts newly made curves in the place of a recording's old ones. One of the same name keeps its entry and its setup. */
export function remakeRecording(session: Session, id: number, { raw, curves }: RawReading): Session {
  const recording = session.recordings.find((one) => one.id === id);
  if (!recording) return session;
  const old = entriesOf(session, recording);
  const byName = new Map(curves.map((curve) => [curve.name, curve]));
  const fresh = curves.filter(({ name }) => !old.some(({ curve }) => curve.name === name));
  const kin = (kind: string): Entry | undefined => old.find(({ curve }) => curve.kind === kind);
  const added = addCurves(
    session,
    fresh.map((curve) => {
      const period = (raw.type === 'photons' && raw.summary.laserPeriod) || undefined;
      const setup =
        kin(curve.kind)?.setup ?? (curve.kind === 'decay' ? { ...session.templates.decay, period } : undefined);
      return {
        curve,
        origin: recording.origin,
        setup: setup && { ...setup, leftOut: undefined, background: undefined },
      };
    }),
  );
  const sameCuts = JSON.stringify(cutsOf(raw)) === JSON.stringify(cutsOf(recording.raw));
  const entries = added.entries.map((entry): Entry => {
    if (entry.id >= session.nextId) return { ...entry, recording: id, condition: old[0]?.condition ?? '' };
    const curve = entry.recording === id && byName.get(entry.curve.name);
    if (!curve) return entry;
    // A segment that was left out stays so only while it is the same stretch of time.
    const sameSegments = sameCuts && curve.repeats.length === entry.curve.repeats.length;
    return { ...entry, curve, setup: sameSegments ? entry.setup : { ...entry.setup, leftOut: undefined } };
  });
  const gone = old.filter(({ curve }) => !byName.has(curve.name)).map((entry) => entry.id);
  const recordings = session.recordings.map((one) => (one === recording ? { ...one, raw } : one));
  return { ...removeEntries({ ...added, entries }, gone), recordings };
}

const cutsOf = (raw: RawData): unknown => (raw.type === 'photons' ? raw.settings.cuts : raw.settings);

export function removeRecording(session: Session, recording: Recording): Session {
  const ids = entriesOf(session, recording).map(({ id }) => id);
  return { ...removeEntries(session, ids), recordings: session.recordings.filter((one) => one !== recording) };
}

type PhotonRecording = Recording & { raw: { type: 'photons' } };

export const mayHoldBursts = (recording: Recording): recording is PhotonRecording =>
  recording.raw.type === 'photons' && recording.raw.summary.detectors.length > 1;
