import { modelAt } from '../../../crawler/extract/models.js';
import { parseAll, type ParseAllOptions } from '../../../crawler/extract/parse-all.js';
import type { Reference } from '../../../src/reference.js';
import type { RefineFlags } from '../link-flags.js';
import { chooseFormat, refuseToOverwrite, writeReferences, type OutputOptions } from '../output.js';
import { refined } from '../refine.js';
import { reportFailure, warn } from '../report.js';
import { optimiseSparingly } from '../short-run.js';

export interface ParseFlags extends OutputOptions, RefineFlags, Omit<ParseAllOptions, 'onWarning'> {
  minConfidence?: number;
}

export async function parse(files: readonly string[], flags: ParseFlags): Promise<void> {
  optimiseSparingly();
  const { minConfidence = 0 } = flags;
  refuseToOverwrite(files, flags);
  // A bad model is one error, not one for each file.
  modelAt(flags.model);
  const format = chooseFormat(flags);
  if (flags.nBest && format !== 'jsonl') warn('the parses of --n-best are shown only by --format jsonl');
  let lastRead: string | undefined;

  async function* lists(): AsyncGenerator<{ source: string; references: Reference[] }> {
    for await (const list of parseAll(files, { ...flags, onWarning: warn })) {
      if ('error' in list) {
        reportFailure(`${list.source}: ${list.error}`);
      } else {
        if (list.references.length === 0 && list.source !== lastRead) warn(`${list.source}: the list is empty`);
        lastRead = list.source;
        list.references = list.references.filter(({ confidence }) => confidence >= minConfidence);
        yield list;
      }
    }
  }
  async function* batches(): AsyncGenerator<Reference[]> {
    for await (const { references } of refined(lists(), flags)) {
      yield references;
      // They are written, but each waiting generator would hold them until the next list is parsed.
      references.length = 0;
    }
  }
  await writeReferences(batches(), { ...flags, format, mayReplace: () => lastRead !== undefined });
}
