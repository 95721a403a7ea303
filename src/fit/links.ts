import type { FitRequest } from './job';
import { resolveModel } from './model/resolve-model';

type Linkable = Pick<FitRequest, 'model' | 'parameters' | 'group'>;

/** Curves whose parameters have the same key share one unknown. */
export function linkKey(name: string, request: Pick<FitRequest, 'group'>): string {
  return `${name}\n${request.group ?? ''}`;
}

function linkKeys(request: Linkable): string[] {
  const keys: string[] = [];
  for (const { name, fixed, global } of resolveModel(request.model).parameters) {
    const given = request.parameters?.[name];
    if ((given?.global ?? global) && !(given?.fixed ?? fixed)) keys.push(linkKey(name, request));
  }
  return keys;
}

/** Splits the requests into the smallest sets that can be fitted apart, as lists of positions in order. */
export function linkedSets(requests: Linkable[]): number[][] {
  const parents = requests.map((_, i) => i);
  const rootOf = (i: number): number => {
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  const firstWith = new Map<string, number>();
  requests.forEach((request, i) => {
    for (const key of linkKeys(request)) {
      const first = firstWith.get(key);
      if (first === undefined) firstWith.set(key, i);
      else parents[rootOf(i)] = rootOf(first);
    }
  });

  const sets = new Map<number, number[]>();
  requests.forEach((_, i) => {
    const set = sets.get(rootOf(i));
    if (set) set.push(i);
    else sets.set(rootOf(i), [i]);
  });
  return [...sets.values()];
}
