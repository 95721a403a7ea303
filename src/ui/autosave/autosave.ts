import { create } from 'zustand';
import { messageOf } from '../../data/errors';
import type { Session } from '../../document/session';
import { SESSION_VERSION } from '../../document/session-file';
import { notify } from '../state/notices';
import { amend, getSession, isUntouched, replaceSession, useSessionStore } from '../state/session-store';
import { loadTechniques } from '../state/panels';
import { track } from '../state/work';
import { deleteSlot, listSlots, readSlot, writeSlot, type Slot } from './storage';

/** Where a tab remembers its slot across a reload. */
const TAB_KEY = 'tauscope-slot';
const SLOTS_KEPT = 10;
/** The page that is being reloaded may hold its lock a moment longer. */
const LOCK_WAIT_MILLISECONDS = 300;

export const useAutosave = create<{ state: 'idle' | 'saving' | 'saved' | 'failed' }>(() => ({ state: 'idle' }));

const lockName = (slot: string): string => `tauscope-${slot}`;

/** Holds a slot for as long as this page lives. False if another tab holds it, or if the browser cannot tell. */
function claim(slot: string): Promise<boolean> {
  if (!navigator.locks) return Promise.resolve(false);
  return new Promise((resolve) => {
    const holdForever = (): Promise<never> => new Promise(() => resolve(true));
    const signal = AbortSignal.timeout(LOCK_WAIT_MILLISECONDS);
    navigator.locks.request(lockName(slot), { signal }, holdForever).catch(() => resolve(false));
  });
}

async function pruneSlots(slots: Slot[]): Promise<void> {
  const held = new Set((await navigator.locks?.query())?.held?.map(({ name }) => name));
  for (const { id, version } of slots.slice(SLOTS_KEPT)) {
    if (!held.has(lockName(id)) && version <= SESSION_VERSION) await deleteSlot(id);
  }
}

let ownSlot = '';

/**
 * Restores this tab's own work, or else the newest. Returns what the tab's slot holds.
 * Work that another tab has open is copied into a new slot, so two tabs never write over each other.
 */
async function restore(): Promise<Session | undefined> {
  ownSlot = crypto.getRandomValues(new Uint32Array(3)).join('-');
  await claim(ownSlot);
  const slots = await listSlots();
  const slot = slots.find(({ id }) => id === sessionStorage.getItem(TAB_KEY)) ?? slots.at(0);
  if (!slot) return undefined;
  await loadTechniques();
  const isFree = await claim(slot.id);
  // If this fails, the slot is left alone for a version that can read it.
  const session = await readSlot(slot.id);
  amend(() => session);
  if (isFree) ownSlot = slot.id;
  sessionStorage.setItem(TAB_KEY, slot.id);
  void pruneSlots(slots).catch(() => {});
  return isFree && slot.version === SESSION_VERSION ? session : undefined;
}

export async function startAutosave(): Promise<void> {
  let saved = await restore().catch((error: unknown) => {
    notify('error', `Earlier work could not be restored. ${messageOf(error)}`);
    return undefined;
  });

  async function save(): Promise<void> {
    const { state } = useAutosave.getState();
    if (state === 'saving' || (state === 'idle' && isUntouched())) return;
    useAutosave.setState({ state: 'saving' });
    try {
      for (let session = getSession(); session !== saved; session = getSession()) {
        await writeSlot(ownSlot, session, saved);
        saved = session;
        sessionStorage.setItem(TAB_KEY, ownSlot);
      }
      useAutosave.setState({ state: 'saved' });
    } catch (error) {
      useAutosave.setState({ state: 'failed' });
      if (state !== 'failed')
        notify(
          'error',
          `Autosave failed: ${messageOf(error) || 'the storage is full.'} Use Save to keep your work in a file.`,
        );
    }
  }

  useSessionStore.subscribe(() => void save());
  addEventListener('beforeunload', (event) => {
    if (useAutosave.getState().state === 'failed') event.preventDefault();
  });
}

/** Work that other tabs, open or closed, have autosaved. */
export async function otherAutosaves(): Promise<Slot[]> {
  const slots = await listSlots().catch(() => []);
  return slots.filter(({ id, firstFile }) => id !== ownSlot && firstFile !== '');
}

export async function openAutosave(id: string): Promise<void> {
  await track('Opening the autosave', async () => {
    await loadTechniques();
    replaceSession(await readSlot(id));
  });
}
