import { Threads } from '../extract/threads.js';
import type { KnownCorrections } from './known-corrections.js';
import type { TaskInput, TaskMessage, TaskName, TaskResult } from './tasks.js';

/** Half of V8's default: a server holds its memory for as long as it runs. */
const YOUNG_HEAP_MB = 24;

/** The threads that parse and extract, so that the thread that answers requests is never held up. */
export class Workers {
  /** The path of the parser model in use. Default: the shipped one. */
  model: string | undefined;
  private readonly threads: Threads<TaskMessage, unknown>;

  constructor(
    count: number,
    private readonly known: KnownCorrections,
  ) {
    this.threads = new Threads('dist/crawler/service/tasks.worker.js', count, { youngHeapMb: YOUNG_HEAP_MB });
  }

  async run<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskResult<Name>> {
    const { revision, corrections } = this.known.current();
    const message = { name, input, revision, model: this.model };
    const result = (await this.threads.run(message)) ?? (await this.threads.run({ ...message, corrections }));
    return result as TaskResult<Name>;
  }

  close(): Promise<void> {
    return this.threads.close();
  }
}
