/**
 * A lock between tabs for pages without Web Locks, which need a secure context. The lock is an empty database, and
 * the page that created it holds it. A page that wants it deletes it and tries to create it. A holder that is alive
 * hears of the deletion and creates it again first; one that is frozen keeps the deletion waiting; one that has
 * closed or crashed does neither.
 */

/** A frozen holder never answers. */
const ANSWER_MILLISECONDS = 3000;

export type Release = () => void;

/** The connection if this call created the database, else null. */
function create(name: string): Promise<IDBDatabase | null> {
  return new Promise((resolve) => {
    const request = indexedDB.open(name);
    let isNew = false;
    request.onupgradeneeded = () => (isNew = true);
    request.onerror = () => resolve(null);
    request.onsuccess = () => {
      if (!isNew) request.result.close();
      resolve(isNew ? request.result : null);
    };
  });
}

function remove(name: string): Promise<boolean> {
  return new Promise((resolve) => {
    const request = indexedDB.deleteDatabase(name);
    request.onsuccess = () => resolve(true);
    request.onerror = () => resolve(false);
    setTimeout(() => resolve(false), ANSWER_MILLISECONDS);
  });
}

/** Null if another page holds the lock. */
export async function takeConnectionLock(name: string): Promise<Release | null> {
  let isReleased = false;
  function hold(connection: IDBDatabase | null): void {
    connection?.addEventListener('versionchange', () => {
      // Requests are served in order, so this one is ahead of the other page's, which waits for the closing.
      if (!isReleased) void create(name).then(hold);
      connection.close();
    });
  }
  const first = (await remove(name)) ? await create(name) : null;
  if (!first) return null;
  hold(first);
  return () => {
    isReleased = true;
    void remove(name);
  };
}
