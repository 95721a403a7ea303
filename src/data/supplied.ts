let techniques: unknown[] = [];

/** For `installTechniques` alone, which checks their type. */
export function handDown(all: unknown[]): void {
  techniques = all;
}

/**
 * How a layer learns of the techniques without naming one: it declares the `Part` of a technique that it needs, and
 * gets whatever it gathers from them. That is worked out when first asked for, and again if the techniques change.
 */
export function supplied<Part, Value>(gather: (parts: Part[]) => Value): () => Value {
  let known: { from: unknown[]; value: Value } | undefined;
  return () => {
    if (known?.from !== techniques) known = { from: techniques, value: gather(techniques as Part[]) };
    return known.value;
  };
}
