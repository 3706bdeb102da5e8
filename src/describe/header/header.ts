import { readTag } from '../../label/tags.js';
import { readDate } from '../../record/dates.js';
import type { Crf } from '../../sequence/crf.js';
import { ALL_FEATURES, headerFeatures } from './features.js';
import type { Line } from './line.js';
import type { Token } from './tokens.js';
import { CUE_BITS } from './words.js';

/** What the top of a page says of the work on it, as written. */
export interface Header {
  title?: string;
  author: string[];
  affiliations: string[];
  date?: string;
  abstract?: string;
}

/** A field's words, from `first` up to `end`. */
interface Run {
  field: string;
  first: number;
  end: number;
  /** The mean probability that its words are in this field. */
  chance: number;
}

const LEAST_CHANCE = 0.5;
/** A wrong author does more harm than a missing one, so a byline needs one name that is this sure. */
const LEAST_BYLINE_CHANCE = 0.75;
/** "Affiliations: " */
const AFFILIATION_LABEL = /^affiliations?:?\s/i;

/** "Abstract:" or "摘要：" at the start of the abstract's own paragraph. */
const ABSTRACT_LABEL = /^[\p{L}]{2,15}(?:\s?[.:：—–-]\s?|\s)/u;

export function labelHeader(crf: Crf, lines: readonly Line[], tokens: readonly Token[], groups = ALL_FEATURES): Header {
  const runs = findRuns(crf, lines, tokens, groups);
  const sure = (field: string): Run[] => runs.filter((run) => run.field === field && run.chance >= LEAST_CHANCE);
  const textsOf = (field: string): string[] => [...new Set(sure(field).map((run) => textOf(lines, tokens, run)))];
  const [title] = sure('title').sort((a, b) => b.chance - a.chance);
  const isPaper = sure('author').some(({ chance }) => chance >= LEAST_BYLINE_CHANCE);
  return {
    title: title && textOf(lines, tokens, title),
    author: isPaper ? textsOf('author') : [],
    affiliations: isPaper ? textsOf('affiliation').map((text) => text.replace(AFFILIATION_LABEL, '')) : [],
    date: isPaper ? textsOf('date').find((date) => readDate(date).year !== undefined) : undefined,
    abstract: abstractOf(lines, tokens, sure('abstract')),
  };
}

function findRuns(crf: Crf, lines: readonly Line[], tokens: readonly Token[], groups: typeof ALL_FEATURES): Run[] {
  if (tokens.length === 0) return [];
  const tags = crf.labels.map(readTag);
  const sequence = headerFeatures(lines, tokens, groups);
  const path = crf.bestPath(sequence).labels;
  const marginals = crf.marginals(sequence);
  const runs: Run[] = [];
  for (let first = 0, end = 1; first < path.length; first = end++) {
    const { role, field } = tags[path[first]];
    if (role === 'O') continue;
    while (end < path.length && tags[path[end]].role === 'I' && tags[path[end]].field === field) end++;
    let sum = 0;
    for (let label = 0; label < tags.length; label++) {
      if (tags[label].role === 'O' || tags[label].field !== field) continue;
      for (let t = first; t < end; t++) sum += marginals[t * crf.weights.rowWidth + label];
    }
    runs.push({ field, first, end, chance: sum / (end - first) });
  }
  return runs;
}

/** A run that reaches the last word read of a long line takes the rest of that line. */
function textOf(lines: readonly Line[], tokens: readonly Token[], { first, end }: Run): string {
  const [from, to] = [tokens[first], tokens[end - 1]];
  const texts = lines.slice(from.line, to.line + 1).map(({ text }) => text);
  if (!to.endsReading) texts[texts.length - 1] = texts[texts.length - 1].slice(0, to.end);
  texts[0] = texts[0].slice(from.start);
  return texts.join(' ');
}

/** The first abstract's paragraphs, with the headings between them. A translation further down is left out. */
function abstractOf(lines: readonly Line[], tokens: readonly Token[], runs: readonly Run[]): string | undefined {
  if (runs.length === 0) return undefined;
  const opening = tokens[runs[0].first];
  let last = opening.line;
  for (const { first, end } of runs) if (tokens[first].line <= last + 2) last = tokens[end - 1].line;
  const text = lines
    .slice(opening.line, last + 1)
    .map((line) => line.text)
    .join(' ');
  const isLabelled = tokens.find(({ line }) => line === opening.line)?.word.cue === CUE_BITS.abstract;
  return (isLabelled ? text.replace(ABSTRACT_LABEL, '') : text).trim() || undefined;
}
