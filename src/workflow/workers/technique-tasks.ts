import { supplied } from '../../data/supplied';

/** What a worker can be asked to do for a technique, by name. Each merges in its own. */
export interface TechniqueTasks {}

export interface TaskSupply {
  /** Loaded when the first is asked for. Arguments and results are plain data. */
  tasks?(): Promise<Partial<TechniqueTasks>>;
}

export type Ask = <Name extends keyof TechniqueTasks>(
  name: Name,
  ...args: Parameters<TechniqueTasks[Name]>
) => Promise<Awaited<ReturnType<TechniqueTasks[Name]>>>;

const loadTasks = supplied(async (parts: TaskSupply[]) =>
  Object.assign({}, ...(await Promise.all(parts.map((part) => part.tasks?.())))),
);

export const ask: Ask = async (name, ...args) => (await loadTasks())[name](...args);
