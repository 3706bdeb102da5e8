import { availableParallelism } from 'node:os';
import type { Tinypool } from 'tinypool';
import { messageOf, RefsiftError, type ErrorCode } from '../../src/errors.js';
import { packageFile } from '../../src/package-file.js';

/** An error loses its class and code between threads, so ours travel as values. */
type Outcome<Result> = { result: Result } | { code: ErrorCode; message: string };

/** Room for the largest page that the limits allow. A thread that outgrows it fails one task and is replaced. */
const MAX_HEAP_MB = 2048;

/** Beyond this many, the thread that reads and writes cannot keep them busy. */
const MOST_DEFAULT_THREADS = 8;

export interface ThreadOptions {
  /** Each thread's room for new objects. Default: V8's, which is 48 MB. */
  youngHeapMb?: number;
  /** How many tasks a thread is sent at once. Default: 1. */
  tasksPerThread?: number;
}

/** Where only the whole job's time counts, a thread has its next task at hand when it finishes one. */
export const BATCH_WORK: ThreadOptions = { tasksPerThread: 2 };

export function defaultThreadCount(): number {
  return Math.min(availableParallelism(), MOST_DEFAULT_THREADS);
}

/** Makes a function fit to be the default export of a worker file. */
export function serveTasks<Task, Result>(
  work: (task: Task) => Result | Promise<Result>,
): (task: Task) => Promise<Outcome<Result>> {
  return async (task) => {
    try {
      return { result: await work(task) };
    } catch (error) {
      if (error instanceof RefsiftError) return { code: error.code, message: error.message };
      throw error;
    }
  };
}

/** Worker threads that run one bundled worker file. They start with the first task. */
export class Threads<Task, Result> {
  private pool: Promise<Tinypool> | undefined;

  constructor(
    private readonly workerFile: string,
    private readonly count: number,
    private readonly options: ThreadOptions = {},
  ) {}

  /** `signal` takes the task out of the queue, or ends and replaces the thread that has it. */
  async run(task: Task, signal?: AbortSignal): Promise<Result> {
    const pool = await (this.pool ??= this.start());
    const outcome: Outcome<Result> = await pool.run(task, { signal }).catch((cause: unknown) => {
      if ((cause as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw cause;
      return { code: 'limit', message: `too large to work on: ${messageOf(cause)}` };
    });
    if ('result' in outcome) return outcome.result;
    throw new RefsiftError(outcome.code, outcome.message);
  }

  /** Tasks under way are rejected. */
  async close(): Promise<void> {
    await (await this.pool)?.destroy();
  }

  private async start(): Promise<Tinypool> {
    const { Tinypool } = await import('tinypool');
    const { youngHeapMb, tasksPerThread = 1 } = this.options;
    return new Tinypool({
      filename: packageFile(this.workerFile),
      minThreads: this.count,
      maxThreads: this.count,
      concurrentTasksPerWorker: tasksPerThread,
      resourceLimits: {
        maxOldGenerationSizeMb: MAX_HEAP_MB,
        ...(youngHeapMb && { maxYoungGenerationSizeMb: youngHeapMb }),
      },
    });
  }
}
