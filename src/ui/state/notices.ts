import { create } from 'zustand';
import { InputError } from '../../data/errors';

export interface Notice {
  id: number;
  level: 'error' | 'warning' | 'info';
  lines: string[];
}

const INFO_MILLISECONDS = 6000;
const MOST_NOTICES = 4;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

let nextId = 1;

export function dismiss(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}

/** Errors and warnings stay until they are closed. */
export function notify(level: Notice['level'], message: string | string[]): void {
  const lines = [message].flat();
  if (lines.length === 0) return;
  const id = nextId++;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter((old) => old.lines.join() !== lines.join()), { id, level, lines }].slice(-MOST_NOTICES),
  }));
  if (level === 'info') setTimeout(() => dismiss(id), INFO_MILLISECONDS);
}

/** Runs an action that the user's input may make impossible. Returns false, and says why, if it did. */
export function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notify('error', error.message);
    return false;
  }
}
