/** What the service's threads do. Tasks and results are plain data. */
import {
  applyCorrections,
  type Correction,
  type Corrections,
  referenceOfCorrection,
} from '../../src/learn/correct/corrections.js';
import type { CslItem } from '../../src/csl.js';
import { RefsiftError } from '../../src/errors.js';
import type { PageAnalysis } from '../../src/analyse.js';
import { shippedLabeller } from '../../src/label/shipped.js';
import { splitList, type SplitMode } from '../../src/read/list/split.js';
import { labellerOf } from '../../src/model.js';
import { parseList, parseReferences } from '../../src/parse.js';
import type { Alternative, Reference, Span } from '../../src/reference.js';
import { decodeText } from '../../src/read/encoding/decode.js';
import type { AnalysisTask } from '../extract/analyse.js';
import { modelAt } from '../extract/models.js';
import { type Output, type ParsedList, write, type Written } from './output.js';

export interface ListTask {
  list: string | Uint8Array | string[];
  split?: SplitMode;
  nBest?: number;
}

export interface TaskSetting {
  /** The path of a parser model. */
  model?: string;
  corrections: Corrections;
}

/** An answer is built in memory, so one request's work has a bound: its lines times its parses of each. */
const MOST_LINES = 50_000;
const MOST_PARSED_CHARACTERS = 50_000_000;
/** A shorter text cannot hold many more entries than that, even if they all run on in one line. */
const SAFE_CHARACTERS = 20 * MOST_LINES;
/** From a line's first sign to its end. */
const FILLED_LINE = /\S.*/g;

function checkSize(list: string | string[], { split = 'auto', nBest }: Omit<ListTask, 'list'>): void {
  const check = (count: number, most: number, what: string): void => {
    if (count * (nBest ?? 1) <= most) return;
    const limit = `${most.toLocaleString('en-US')} ${what}${nBest ? ' times nBest' : ''}`;
    throw new RefsiftError('limit', `the list has more than ${limit}: send it in parts`);
  };
  const length = [list].flat().reduce((sum, text) => sum + text.length, 0);
  if (nBest) check(length, MOST_PARSED_CHARACTERS, 'characters');
  if (typeof list !== 'string') return check(list.length, MOST_LINES, 'lines');
  const lines = list.matchAll(FILLED_LINE);
  for (let count = 1; !lines.next().done; count++) check(count, MOST_LINES, 'lines');
  if (length * (nBest ?? 1) > SAFE_CHARACTERS) check(splitList(list, split).length, MOST_LINES, 'references');
}

function parse({ list, split, nBest }: ListTask, { model, corrections }: TaskSetting): ParsedList {
  const warnings: string[] = [];
  const given = list instanceof Uint8Array ? decodeText(list, (doubt) => warnings.push(doubt)) : list;
  checkSize(given, { split, nBest });
  const references = parseReferences(given, { split, nBest, model: modelAt(model) });
  return { references: applyCorrections(references, corrections), warnings };
}

export const TASKS = {
  parse,

  parseAndWrite: (task: ListTask & { output: Output }, setting: TaskSetting): Written =>
    write(parse(task, setting), task.output),

  async analyse(task: AnalysisTask, { model, corrections }: TaskSetting): Promise<PageAnalysis> {
    // The locator and its word models cost memory that a server for lists alone need not spend.
    const analysis = await (await import('../extract/analyse.js')).analyse({ ...task, model });
    const references = applyCorrections(analysis.page.references, corrections);
    return { ...analysis, page: { ...analysis.page, references } };
  },

  /** The text is taken as it stands, so that the spans fit it. */
  alternatives: ({ text, nBest }: { text: string; nBest: number }, { model }: TaskSetting): Alternative[] =>
    parseList([{ text }], { nBest, model: modelAt(model) })[0].alternatives ?? [],

  correct: (references: Reference[], { corrections }: TaskSetting): Reference[] =>
    applyCorrections(references, corrections),

  /** The record of the last reference if it had these spans, and no values set by hand. */
  preview({ references, spans }: { references: Reference[]; spans: Span[] }, { corrections }: TaskSetting): CslItem {
    const last = references.length - 1;
    const { text } = references[last];
    return applyCorrections(references, new Map(corrections).set(text, { id: '', text, spans }))[last].csl;
  },

  referencesOfCorrections: (corrections: Correction[]): Reference[] => corrections.map(referenceOfCorrection),

  /** The labels of a model's spans. It fails if the model cannot be used. */
  labels(path: string | undefined): string[] {
    const model = modelAt(path);
    const { tags } = model ? labellerOf(model) : shippedLabeller();
    return [...new Set(tags.filter(({ role }) => role !== 'O').map(({ field }) => field))];
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

/** A thread keeps the corrections, and answers `undefined` if it lacks this revision of them. */
export interface TaskMessage extends Partial<TaskSetting> {
  name: TaskName;
  input: unknown;
  revision: number;
}
