import { expect, test } from 'vitest';
import { Pool } from './pool';

const endpoint = { postMessage() {}, addEventListener() {}, removeEventListener() {} };
const pause = () => new Promise((resolve) => setTimeout(resolve));

test('a task about a measurement waits for the thread that holds it, and others do not wait with it', async () => {
  const pool = new Pool(() => ({ endpoint: { ...endpoint }, terminate() {} }), 2);
  let holder, release;
  const opening = pool.run((tasks, settle) => {
    holder = tasks;
    settle('photons');
    return new Promise((resolve) => (release = resolve));
  });
  await pause();
  const order = [];
  const note = (name) => async (tasks) => void order.push([name, tasks === holder]);
  const remaking = pool.run(note('remake'), undefined, 'photons');
  await pool.run(note('fit'));
  release();
  await Promise.all([opening, remaking]);
  expect(order).toEqual([
    ['fit', false],
    ['remake', true],
  ]);
});
