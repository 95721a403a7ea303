const REPEATS = 3;

/** The shortest of a few runs, in seconds, and the value of the last. Other load on the machine only adds time. */
export async function fastest(task, repeats = REPEATS) {
  let seconds = Infinity;
  let value;
  for (let i = 0; i < repeats; i++) {
    const startedAt = performance.now();
    value = await task();
    seconds = Math.min(seconds, (performance.now() - startedAt) / 1000);
  }
  return { seconds, value };
}

export function report(what, ratio, detail) {
  console.log(`${what.padEnd(76)} ${ratio.toFixed(2).padStart(7)}   ${detail}`);
}

export const microseconds = (seconds, count) => `${((1e6 * seconds) / count).toFixed(1)} µs`;
