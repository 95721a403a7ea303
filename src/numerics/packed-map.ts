/**
 * `items.map(change)` for the path that every fit takes. V8's own `map` returns another kind of array once it is
 * optimised, which throws away the compiled code of all that use the result, and doubles the time of a first batch.
 */
export function packedMap<Item, Changed>(
  items: readonly Item[],
  change: (item: Item, index: number) => Changed,
): Changed[] {
  const changed: Changed[] = [];
  for (let i = 0; i < items.length; i++) changed.push(change(items[i], i));
  return changed;
}
