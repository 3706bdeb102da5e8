import PQueue from 'p-queue';
import { Threads } from '../extract/threads.js';
import type { KnownCorrections } from './known-corrections.js';
import type { TaskInput, TaskMessage, TaskName, TaskResult } from './tasks.js';

/** Half of V8's default: a server holds its memory for as long as it runs. */
const YOUNG_HEAP_MB = 24;
/** To stop a task costs its thread, and a new one must load the models. So a dropped task may go on for this long. */
const GRACE_MS = 1000;

/** The threads that parse and extract, so that the thread that answers requests is never held up. */
export class Workers {
  /** The path of the parser model in use. Default: the shipped one. */
  model: string | undefined;
  private readonly threads: Threads<TaskMessage, unknown>;
  private readonly queue: PQueue;

  constructor(
    count: number,
    private readonly known: KnownCorrections,
  ) {
    this.threads = new Threads('dist/crawler/service/tasks.worker.js', count, { youngHeapMb: YOUNG_HEAP_MB });
    this.queue = new PQueue({ concurrency: count });
  }

  /** `signal` drops the task, whether it waits or is under way. */
  run<Name extends TaskName>(name: Name, input: TaskInput<Name>, signal?: AbortSignal): Promise<TaskResult<Name>> {
    return this.queue.add(() => this.runNow(name, input, signal), { signal }) as Promise<TaskResult<Name>>;
  }

  close(): Promise<void> {
    return this.threads.close();
  }

  private async runNow(name: TaskName, input: unknown, signal?: AbortSignal): Promise<unknown> {
    const { revision, corrections } = this.known.current();
    const message = { name, input, revision, model: this.model };
    const stop = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const drop = (): void => void (timer = setTimeout(() => stop.abort(), GRACE_MS));
    signal?.addEventListener('abort', drop);
    try {
      const result = await this.threads.run(message, stop.signal);
      return result ?? (await this.threads.run({ ...message, corrections }, stop.signal));
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', drop);
    }
  }
}
