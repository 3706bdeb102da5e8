/** Clean citations of a work mend the parses of its damaged ones. */
import { familyName, yearOf } from '../csl-values.js';
import type { Labeller } from '../label/labeller.js';
import type { CslItem } from '../csl.js';
import { buildRecords } from '../record/records.js';
import { findRepeat } from '../record/repeats.js';
import type { Reference, Span } from '../reference.js';
import { N_BEST, type Parse, rerank, type Spelling } from './rerank.js';

export type Member = Pick<Reference, 'text' | 'csl' | 'spans' | 'confidence' | 'fromCrossref'> & {
  fromMarkup?: string[];
  locator?: string;
};
export type Mending = Pick<Reference, 'csl' | 'spans'>;

/** A record that a page states of itself counts as this many citations. */
export const STATED_WEIGHT = 3;
/** A longer text is mostly names, and its N-best parses are costly. */
const LONGEST_TEXT = 1500;
/** A parse with this confidence is not re-ranked: where it differs from the others, so does its text. */
const SURE = 0.9;
/** A floor for the first parse's probability, which keeps its logarithm finite. */
const LEAST_PROBABILITY = 1e-6;

/** A record as a citation whose parse is known. */
function spellingOfRecord(csl: CslItem, weight: number): Spelling<Parse> {
  const names = (role: 'author' | 'editor'): string | undefined =>
    csl[role]?.map((name) => name.literal ?? `${name.given ?? ''} ${familyName(name)}`).join(', ');
  const fields = {
    author: names('author'),
    title: csl.title,
    editor: names('editor'),
    [csl.type.startsWith('article-') ? 'journal' : 'container']: csl['container-title'],
    volume: csl.volume,
    issue: csl.issue,
    pages: csl.page,
    date: yearOf(csl),
  };
  let text = '';
  const spans: Span[] = [];
  for (const [label, value] of Object.entries(fields)) {
    if (value) spans.push({ label, start: text.length, end: (text += `${value} `).length });
  }
  return { text, parse: { spans, probability: 1 }, weight };
}

/**
 * "Ibid." cannot be parsed again without its list, and a cited page would come back as the work's own. What is sure, as
 * a correction is, stays.
 */
function mayChange({ text, confidence, locator }: Member): boolean {
  return confidence < SURE && locator === undefined && text.length <= LONGEST_TEXT && !findRepeat(text);
}

function spellingOf(member: Member, labeller: () => Labeller): Spelling<Parse> {
  const { text, spans, confidence } = member;
  if (spans.length === 0) return spellingOfRecord(member.csl, 1);
  const parse = { spans, probability: Math.max(LEAST_PROBABILITY, confidence) };
  if (!mayChange(member)) return { text, parse, weight: 1 };
  const alternatives = (): Parse[] => {
    const parses = labeller().nBest({ text }, N_BEST);
    // The first parse saw its list and its page's italics, so it starts level with the best that sees neither.
    parse.probability = Math.max(LEAST_PROBABILITY, parses[0]?.probability ?? 1);
    return parses;
  };
  return { text, parse, weight: 1, alternatives };
}

function mendingOf({ text, csl: first, fromMarkup = [], fromCrossref = [] }: Member, spans: Span[]): Mending {
  const [parsed] = buildRecords([{ text, spans }]);
  const kept = Object.entries(first).filter(([key]) => ['id', ...fromMarkup, ...fromCrossref].includes(key));
  return { csl: { ...parsed, ...Object.fromEntries(kept) }, spans };
}

/** For each member of one work, a better parse if there is one. `stated` are records of the work that are not parsed. */
export function mend(
  members: readonly Member[],
  stated: readonly CslItem[],
  labeller: () => Labeller,
): (Mending | undefined)[] {
  if (!members.some(mayChange)) return members.map(() => undefined);
  // Copies of one text vote once.
  const texts = new Set(members.map(({ text }) => text));
  const keyOf = (member: Member): string =>
    texts.size === members.length ? member.text : `${member.text}${mayChange(member)}${JSON.stringify(member.spans)}`;
  const keys = members.map(keyOf);
  const distinct = [...new Map(keys.map((key, i) => [key, members[i]]))];
  if (distinct.length + stated.length < 2) return members.map(() => undefined);

  const spellings = distinct.map(([, member]) => spellingOf(member, labeller));
  const parses = rerank([...spellings, ...stated.map((csl) => spellingOfRecord(csl, STATED_WEIGHT))]);
  const better = new Map(distinct.map(([key], i) => [key, parses[i] === spellings[i].parse ? undefined : parses[i]]));
  return members.map((member, i) => {
    const parse = better.get(keys[i]);
    return parse && mendingOf(member, [...parse.spans]);
  });
}
