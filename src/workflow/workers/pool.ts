import { wrap, type Endpoint } from 'comlink';
import type { Tasks } from './tasks';

export interface Thread {
  endpoint: Endpoint;
  terminate(): void;
}

/** Starts a thread that exposes the tasks, and calls `onCrash` if it dies. */
export type Spawn = (onCrash: (error: Error) => void) => Thread;

export type RemoteTasks = {
  [Name in Exclude<keyof Tasks, 'ask'>]: (
    ...args: Parameters<Tasks[Name]>
  ) => Promise<Awaited<ReturnType<Tasks[Name]>>>;
} & Pick<Tasks, 'ask'>;

/** `settle` says that the thread now holds whatever has this key, so that tasks about it come back here. */
type Task<Value> = (tasks: RemoteTasks, settle: (key: string) => void) => Promise<Value>;

interface Member {
  thread: Thread;
  tasks: RemoteTasks;
  /** The keys of what it holds. */
  holds: Set<string>;
  /** Fails the task that the thread is working on. */
  fail?: (error: Error) => void;
}

/** A cancelled task gets this long to end by itself, as a new thread has to compile everything again. */
const GRACE_MILLISECONDS = 150;

/** Threads that are started when needed and take tasks in the order they come. */
export class Pool {
  private readonly members = new Set<Member>();
  private readonly idle: Member[] = [];
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly spawn: Spawn,
    readonly size: number,
  ) {}

  /**
   * Rejects at once when `signal` aborts, so the caller never sees the result of a cancelled task.
   * A task that is `about` something waits for the thread that holds it; without one, the thread that it gets will.
   */
  async run<Value>(task: Task<Value>, signal?: AbortSignal, about?: string): Promise<Value> {
    const member = await this.take(about);
    return new Promise<Value>((resolve, reject) => {
      let grace: ReturnType<typeof setTimeout> | undefined;
      const cancel = (): void => {
        reject(signal?.reason);
        grace = setTimeout(() => this.discard(member), GRACE_MILLISECONDS);
      };
      const release = (): void => {
        clearTimeout(grace);
        signal?.removeEventListener('abort', cancel);
        member.fail = undefined;
        if (this.members.has(member)) this.idle.push(member);
        this.wake();
      };
      if (signal?.aborted) {
        reject(signal.reason);
        return release();
      }
      member.fail = reject;
      signal?.addEventListener('abort', cancel);
      task(member.tasks, (key) => this.settle(key, member))
        .finally(release)
        .then(resolve, reject);
    });
  }

  close(): void {
    for (const member of this.members) this.discard(member);
  }

  private async take(about?: string): Promise<Member> {
    for (;;) {
      const home = about === undefined ? undefined : [...this.members].find(({ holds }) => holds.has(about));
      const at = home ? this.idle.indexOf(home) : this.idle.length - 1;
      const member = at >= 0 ? this.idle.splice(at, 1)[0] : !home && this.members.size < this.size && this.start();
      if (member && about !== undefined) member.holds.add(about);
      if (member) return member;
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    }
  }

  private settle(key: string, member: Member): void {
    for (const { holds } of this.members) holds.delete(key);
    member.holds.add(key);
  }

  /** All of them, in their order, as some wait for one thread only. */
  private wake(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private start(): Member {
    const thread = this.spawn((error) => {
      member.fail?.(error);
      this.discard(member);
    });
    const member: Member = { thread, tasks: wrap<Tasks>(thread.endpoint) as unknown as RemoteTasks, holds: new Set() };
    this.members.add(member);
    return member;
  }

  private discard(member: Member): void {
    member.thread.terminate();
    this.members.delete(member);
    if (this.idle.includes(member)) this.idle.splice(this.idle.indexOf(member), 1);
    this.wake();
  }
}
