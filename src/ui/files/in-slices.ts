const SLICE_MILLISECONDS = 20;

/** Goes through many items on the main thread, letting the page respond in between. */
export async function inSlices<Item>(
  items: Iterable<Item>,
  each: (item: Item, index: number) => void,
  signal?: AbortSignal,
) {
  let sliceStart = performance.now();
  let index = 0;
  for (const item of items) {
    each(item, index++);
    if (performance.now() - sliceStart < SLICE_MILLISECONDS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
    sliceStart = performance.now();
  }
}
