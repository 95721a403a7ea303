import { wrap, type Endpoint } from 'comlink';
import type { Tasks } from './tasks';

export interface Thread {
  endpoint: Endpoint;
  terminate(): void;
}

/** Starts a thread that exposes the tasks, and calls `onCrash` if it dies. */
export type Spawn = (onCrash: (error: Error) => void) => Thread;

export type RemoteTasks = {
  [Name in keyof Tasks]: (...args: Parameters<Tasks[Name]>) => Promise<Awaited<ReturnType<Tasks[Name]>>>;
};

interface Member {
  thread: Thread;
  tasks: RemoteTasks;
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

  /** Rejects at once when `signal` aborts, so the caller never sees the result of a cancelled task. */
  async run<Value>(task: (tasks: RemoteTasks) => Promise<Value>, signal?: AbortSignal): Promise<Value> {
    const member = await this.take();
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
        this.waiting.shift()?.();
      };
      if (signal?.aborted) {
        reject(signal.reason);
        return release();
      }
      member.fail = reject;
      signal?.addEventListener('abort', cancel);
      task(member.tasks).finally(release).then(resolve, reject);
    });
  }

  close(): void {
    for (const member of this.members) this.discard(member);
  }

  private async take(): Promise<Member> {
    while (this.idle.length === 0 && this.members.size >= this.size) {
      await new Promise<void>((resolve) => this.waiting.push(resolve));
    }
    return this.idle.pop() ?? this.start();
  }

  private start(): Member {
    const thread = this.spawn((error) => {
      member.fail?.(error);
      this.discard(member);
    });
    const member: Member = { thread, tasks: wrap<Tasks>(thread.endpoint) };
    this.members.add(member);
    return member;
  }

  private discard(member: Member): void {
    member.thread.terminate();
    this.members.delete(member);
    if (this.idle.includes(member)) this.idle.splice(this.idle.indexOf(member), 1);
    this.waiting.shift()?.();
  }
}
