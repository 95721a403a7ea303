import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from '../../data/errors';
import type { RemoteTasks } from '../../workflow/workers/pool';
import { pool } from '../fitting/workers';
import { track } from '../state/work';

export interface Answer<Value> {
  value?: Value;
  /** Why there is none. */
  fault?: string;
}

/**
 * Asks a worker whenever one of the `inputs` changes, and never gives an answer that was for earlier inputs.
 * With `ask` null there is nothing to ask yet. A question `about` raw data, by their checksum, goes to their worker.
 */
export function useAnswer<Value>(
  label: string,
  ask: ((tasks: RemoteTasks) => Promise<Value>) | null,
  inputs: unknown[],
  about?: string,
): Answer<Value> {
  const [kept, setKept] = useState({ inputs, answer: {} as Answer<Value> });
  if (inputs.some((input, i) => input !== kept.inputs[i])) setKept({ inputs, answer: {} });

  const start = useEffectEvent((asked: unknown[], controller: AbortController) => {
    if (!ask) return;
    const settle = (answer: Answer<Value>): void =>
      setKept((now) => (now.inputs === asked ? { inputs: asked, answer } : now));
    const failed = (error: unknown): void =>
      settle({ fault: controller.signal.aborted ? 'Cancelled.' : messageOf(error) });
    void track(
      label,
      ({ signal }) => pool.run(ask, signal, about).then((value) => settle({ value }), failed),
      controller,
    );
  });
  useEffect(() => {
    const controller = new AbortController();
    start(kept.inputs, controller);
    return () => controller.abort();
  }, [kept.inputs]);
  return kept.answer;
}
