import { statSync } from 'node:fs';
import { messageOf } from '../../src/errors.js';
import { fileProblem } from '../../src/file-problem.js';
import type { Reference } from '../../src/reference.js';
import { redact } from '../fetch/redact.js';
import { listStretches } from '../input/list-file.js';
import { isWebUrl } from '../input/source-page.js';
import { mapInOrder } from './in-order.js';
import { parse, type ParseTask } from './parse.js';
import { BATCH_WORK, defaultThreadCount, Threads } from './threads.js';

export interface ParseAllOptions extends Omit<ParseTask, 'text'> {
  /** With 1, the calling thread parses. Default: one a core for several files that are long enough together. */
  threads?: number;
  onWarning: (message: string) => void;
}

type Failure = { source: string; error: string };
type Stretch = Failure | { source: string; text: string };
export type ListResult = Failure | { source: string; references: Reference[] };

const FOR_PAGES = 'parse reads plain lists; for a web page, use "refsift extract"';

/** About 20,000 references. Fewer are done before threads would have started and compiled their code. */
const BYTES_WORTH_THREADS = 2 ** 22;

function sizeOf(path: string): number {
  try {
    return statSync(path).size;
  } catch {
    return 0;
  }
}

function threadsFor(paths: readonly string[]): number {
  let bytes = 0;
  const isMuch = paths.some((path) => (bytes += sizeOf(path)) >= BYTES_WORTH_THREADS);
  return isMuch ? Math.min(paths.length, defaultThreadCount()) : 1;
}

async function* stretchesOf(paths: readonly string[], options: ParseAllOptions): AsyncGenerator<Stretch> {
  for (const source of paths) {
    let hasWarned = false;
    const warn = (message: string): void => {
      if (!hasWarned) options.onWarning(`${source}: ${message}`);
      hasWarned = true;
    };
    try {
      for await (const text of listStretches(source, options.split ?? 'auto', warn)) {
        yield { source, text };
      }
    } catch (error) {
      yield { source: redact(source), error: isWebUrl(source) ? FOR_PAGES : fileProblem(error) };
    }
  }
}

/** The references of each file, in order. A long file gives several results. */
export async function* parseAll(paths: readonly string[], options: ParseAllOptions): AsyncGenerator<ListResult> {
  const { threads: count = threadsFor(paths), split, nBest, model } = options;
  const threads =
    count > 1
      ? new Threads<ParseTask, Reference[]>('dist/crawler/extract/parse.worker.js', count, BATCH_WORK)
      : undefined;
  const window = threads ? { working: 2 * count, held: 3 * count } : { working: 1, held: 1 };
  try {
    yield* mapInOrder(stretchesOf(paths, options), window, async (stretch): Promise<ListResult> => {
      if ('error' in stretch) return stretch;
      const { source, text } = stretch;
      try {
        const task = { text, split, nBest, model };
        return { source, references: threads ? await threads.run(task) : parse(task) };
      } catch (error) {
        return { source, error: messageOf(error) };
      }
    });
  } finally {
    await threads?.close();
  }
}
