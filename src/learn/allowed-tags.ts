import { FIELDS, type Field } from '../label/fields.js';
import type { Reading } from '../label/reading.js';
import type { StyledText } from '../reference.js';

/** Fields whose first word is told from the rest. Together with the cue tags they fill two SIMD vectors exactly. */
const BEGUN_FIELDS: readonly Field[] = ['editor', 'title', 'journal', 'container', 'publisher', 'place'];
const CUE_TAGS = ['O:in', 'O:role', 'O:volume', 'O:issue', 'O:pages', 'O:other'];

export const SHIPPED_TAGS = [
  ...FIELDS.map((field) => `I:${field}`),
  ...BEGUN_FIELDS.map((field) => `B:${field}`),
  ...CUE_TAGS,
];

/** A stretch that is known to be one of some fields, or several of them in a row. */
export interface CoarseSpan {
  fields: readonly Field[];
  start: number;
  end: number;
}

export interface CoarseReference extends StyledText {
  spans: CoarseSpan[];
  /** The fields that words outside all spans may still belong to. */
  unmarked: readonly Field[];
}

const PEOPLE: readonly Field[] = ['author', 'editor', 'translator'];
const NUMBERS: readonly Field[] = ['volume', 'issue', 'pages'];
const HOSTS: readonly Field[] = ['journal', 'container', 'editor', 'series'];
/** The small words of "edited by", "hrsg. von" and "sous la direction de". */
const ROLE_HELPERS = /^(?:by|von|v|par|de|di|por|sous|la|a|под|and|from|the|with|u)$/i;

const interned = new Map<string, number[]>();

function tagSet(names: readonly string[]): number[] {
  const key = names.join();
  let set = interned.get(key);
  if (!set) interned.set(key, (set = [...new Set(names)].map((name) => SHIPPED_TAGS.indexOf(name))));
  return set;
}

const begin = (field: Field): string => `${BEGUN_FIELDS.includes(field) ? 'B' : 'I'}:${field}`;
const inside = (field: Field): string => `I:${field}`;
const anywhere = (fields: readonly Field[]): string[] => fields.flatMap((field) => [begin(field), inside(field)]);

/**
 * For each token, the shipped parser's tags that agree with a corpus's labels. Corpora differ on whether "pp." or
 * "(Eds.)" belongs to its field, and on whether each author has a span; here they all come to mean the same.
 */
export function allowedTags(reading: Reading, { spans, unmarked }: CoarseReference): number[][] {
  const { tokens } = reading;
  const allowed: number[][] = [];
  let next = 0;
  let previous: CoarseSpan | undefined;
  for (let first = 0; first < tokens.length;) {
    while (next < spans.length && spans[next].end <= tokens[first].start) next++;
    const span = spans.at(next);
    const isInside = span !== undefined && span.start < tokens[first].end;
    let end = first + 1;
    while (
      end < tokens.length &&
      (isInside ? tokens[end].start < span.end : tokens[end].end <= (span?.start ?? Infinity))
    ) {
      end++;
    }
    const names = isInside
      ? tagsInSpan(reading, first, end, span, previous)
      : tagsBetween(reading, first, end, unmarked, previous, span);
    allowed.push(...names.map(tagSet));
    if (isInside) previous = span;
    first = end;
  }
  return allowed;
}

function tagsInSpan(reading: Reading, first: number, end: number, span: CoarseSpan, previous?: CoarseSpan): string[][] {
  const { fields } = span;
  const mayContinue = fields.filter((field) => previous?.fields.includes(field));
  const tags: string[][] = [];
  let isFirst = true;
  for (let t = first; t < end; t++) {
    const cue = cueInSpan(reading, t, first, end, fields);
    if (cue) tags.push(cue);
    else if (isFirst) {
      const isPeople = mayContinue.some((field) => PEOPLE.includes(field));
      tags.push([...fields.map(begin), ...(isPeople || t === first ? mayContinue.map(inside) : [])]);
    } else {
      // One coarse span may hold several fields, but only punctuation or a cue parts them.
      const mayPart =
        fields.length > 1 &&
        reading.gaps[t].kind !== 'space' &&
        !fields.includes('title') &&
        !fields.includes('journal');
      tags.push(mayPart ? anywhere(fields) : fields.map(inside));
    }
    isFirst = cue !== undefined;
    if (cue && cue.length > 1) isFirst = t === first;
  }
  return tags;
}

/** The tags of a word that a corpus counts to a field although it only announces it. */
function cueInSpan(
  reading: Reading,
  t: number,
  first: number,
  end: number,
  fields: readonly Field[],
): string[] | undefined {
  const { words, gaps } = reading;
  const { cue, shape } = words[t];
  const has = (some: readonly Field[]): boolean => fields.some((field) => some.includes(field));
  if (end - first === 1) return undefined;
  // The journals "Em Questão" and "En Marche" begin with a cue.
  const opensName = fields.includes('journal') && gaps[t + 1].kind === 'space' && /^E/.test(textOf(reading, t));
  const isCue = cue === 'in' && t === first && has(HOSTS) && !opensName;
  if (isCue && (words[t + 1].shape !== 'lower' || !fields.includes('title'))) {
    return fields.includes('title') ? ['O:in', 'B:title'] : ['O:in'];
  }
  if (has(PEOPLE) && !fields.includes('note')) {
    const isRole = (at: number): boolean =>
      at >= first &&
      at < end &&
      (words[at].cue === 'role' || words[at].cue === 'translated') &&
      words[at].shape !== 'initials';
    // "Ed" and "Dir" may be names, unless a dot or a bracket follows.
    if (isRole(t) && (shape !== 'capitalised' || words[t].length > 3 || gaps[t + 1].kind !== 'space'))
      return ['O:role'];
    const isHelper = shape !== 'initial' && ROLE_HELPERS.test(textOf(reading, t));
    if (isHelper && (isRole(t - 1) || isRole(t + 1) || (t === first && isRole(t + 2)))) return ['O:role'];
  }
  if (has(NUMBERS) && (cue === 'volume' || cue === 'issue' || cue === 'pages')) {
    const isPrefix = shape === 'initial' && gaps[t + 1].kind === 'none';
    if (fields.includes('extent') && t > first && t === end - 1) return ['I:extent', 'O:pages'];
    if (!isPrefix) return [`O:${cue}`];
  }
  return undefined;
}

function tagsBetween(
  reading: Reading,
  first: number,
  end: number,
  unmarked: readonly Field[],
  before?: CoarseSpan,
  after?: CoarseSpan,
): string[][] {
  const among = (span: CoarseSpan | undefined, some: readonly Field[]): Field[] =>
    (span?.fields ?? []).filter((field) => some.includes(field));
  const people = among(before, PEOPLE);
  const words = reading.words.slice(first, end);
  const joinsPeople = words.length === 1 && words[0].cue === 'and' && among(after, people).length > 0;
  const etAlEnd = people.length > 0 ? words.slice(0, 2).findLastIndex(({ cue }) => cue === 'etAl') + 1 : 0;
  const hasRole = words.some(({ cue }) => cue === 'role' || cue === 'translated');

  return words.map(({ cue, shape }, i): string[] => {
    if (joinsPeople || i < etAlEnd) return people.map(inside);
    const isLast = i === words.length - 1;
    const open = anywhere(unmarked);
    if (cue === 'in' && isLast && among(after, HOSTS).length > 0) return ['O:in'];
    if (cue === 'volume' || cue === 'issue' || cue === 'pages') {
      const numbers = among(isLast ? after : undefined, NUMBERS).concat(among(i === 0 ? before : undefined, NUMBERS));
      if (numbers.includes(cue)) return [`O:${cue}`];
      if (numbers.length > 0 && words.length === 1) return [`O:${cue}`, ...numbers.map((field) => `O:${field}`)];
    }
    const besidePeople = people.length > 0 || among(after, PEOPLE).length > 0;
    if (hasRole && besidePeople && words.length <= 4 && cue !== 'in') {
      if (cue === 'role' || cue === 'translated' || ROLE_HELPERS.test(textOf(reading, first + i))) return ['O:role'];
    }
    // A prefix or suffix that the corpus left out of its value: "e" in "e1002", "b" in "2007b", "doi" before a DOI.
    const clinging: Field[] = [...NUMBERS, 'date', 'identifier', 'accessed', 'edition', 'extent'];
    const neighbours = [...among(before, [...clinging, ...PEOPLE]), ...among(after, clinging)];
    if (cue === 'identifier' && unmarked.length + neighbours.length > 0) return ['I:identifier'];
    if (shape === 'address') return ['I:identifier'];
    return [...CUE_TAGS, ...open, ...(unmarked.length > 0 ? neighbours.map(inside) : [])];
  });
}

function textOf({ entry, tokens }: Reading, t: number): string {
  return entry.text.slice(tokens[t].start, tokens[t].end);
}
