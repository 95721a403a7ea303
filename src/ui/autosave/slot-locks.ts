import { takeConnectionLock, type Release } from './connection-lock';

/** The page that is being reloaded may hold its lock a moment longer. */
const RELOAD_MILLISECONDS = 300;

function takeWebLock(name: string): Promise<Release | null> {
  return new Promise((resolve) => {
    navigator.locks
      .request(name, { ifAvailable: true }, (lock) => (lock ? new Promise<void>(resolve) : resolve(null)))
      .catch(() => resolve(null));
  });
}

/** Holds a slot until it is released or the page ends. Null if another tab holds it, or if the browser cannot tell. */
export function lockSlot(slot: string): Promise<Release | null> {
  return (navigator.locks ? takeWebLock : takeConnectionLock)(`tauscope-${slot}`).catch(() => null);
}

/** Holds a slot for as long as this page lives, taking it over from the page that this one replaces. */
export async function claimSlot(slot: string): Promise<boolean> {
  if (await lockSlot(slot)) return true;
  await new Promise((resolve) => setTimeout(resolve, RELOAD_MILLISECONDS));
  return (await lockSlot(slot)) !== null;
}
