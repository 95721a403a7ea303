import { create } from 'zustand';
import { messageOf } from '../../data/errors';
import { notify } from './notices';

export interface Work {
  label: string;
  /** From 0 to 1; null while it is unknown. */
  done: number | null;
  controller: AbortController;
}

export const useWork = create<{ running: Work[] }>(() => ({ running: [] }));

export interface WorkContext {
  signal: AbortSignal;
  report(done: number): void;
}

/** Runs slow work with a progress bar and Cancel. Gives undefined if it was cancelled or failed; a failure is said. */
export async function track<Value>(
  label: string,
  task: (context: WorkContext) => Promise<Value>,
  controller = new AbortController(),
): Promise<Value | undefined> {
  const update = (change: (running: Work[]) => Work[]): void =>
    useWork.setState(({ running }) => ({ running: change(running) }));
  let reported = 0;
  const report = (done: number): void => {
    if (done - reported < 0.01) return;
    reported = done;
    update((running) => running.map((work) => (work.controller === controller ? { ...work, done } : work)));
  };

  update((running) => [...running, { label, done: null, controller }]);
  try {
    return await task({ signal: controller.signal, report });
  } catch (error) {
    if (!controller.signal.aborted) notify('error', `${label} failed. ${messageOf(error)}`);
    controller.abort();
    return undefined;
  } finally {
    update((running) => running.filter((work) => work.controller !== controller));
  }
}
