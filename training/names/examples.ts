import { mayFollow, type NameForm, type NameLabel } from '../../src/record/names/labels.js';
import type { Word } from '../../src/record/names/words.js';
import type { Span } from '../../src/reference.js';

/** A printed list of names, with as much of its structure as its source tells. */
export interface NameExample {
  text: string;
  /** Labelled `person`, `group`, `either` or `aside`. Empty when the source marks the parts only. */
  names: Span[];
  /** Labelled `family` or `given`. */
  parts: Span[];
  /** The form of the bibliography around it. */
  usual?: NameForm;
}

const STARTS: readonly NameLabel[] = ['familyFirst', 'givenFirst', 'groupFirst'];
const FAMILY: readonly NameLabel[] = ['familyFirst', 'familyMore', 'familyLast'];
const GIVEN: readonly NameLabel[] = ['givenFirst', 'givenMore', 'givenAfterSpace', 'givenAfterComma'];
const GROUP: readonly NameLabel[] = ['groupFirst', 'groupMore'];

/** The labels that each word may have, or nothing if the source's labels contradict each other. */
export function allowedLabels({ names, parts }: NameExample, words: readonly Word[]): NameLabel[][] | undefined {
  const at = (spans: readonly Span[], word: Word | undefined): Span | undefined =>
    word && spans.find(({ start, end }) => start < word.end && end > word.start);
  const allowed = words.map((word, i) => {
    const name = at(names, word);
    const part = at(parts, word)?.label;
    if (name?.label === 'aside') return ['aside' as const];
    if (!name && !part) return [...FAMILY, ...GIVEN, ...GROUP, 'aside' as const];
    let labels =
      name?.label === 'group' ? GROUP : part === 'family' ? FAMILY : part === 'given' ? GIVEN : [...FAMILY, ...GIVEN];
    if (name?.label === 'either' && !part) labels = [...labels, ...GROUP];
    if (name) labels = labels.filter((label) => STARTS.includes(label) === (at(names, words[i - 1]) !== name));
    const endsName = name ? at(names, words[i + 1]) !== name : i === words.length - 1;
    return labels.filter((label) => !endsName || (label !== 'givenFirst' && label !== 'givenMore'));
  });
  return reachable(allowed, words);
}

/** Keeps the labels that lie on a whole path. The gap before a given name tells which of its two labels it has. */
function reachable(allowed: NameLabel[][], words: readonly Word[]): NameLabel[][] | undefined {
  const fits = (previous: NameLabel | undefined, label: NameLabel, i: number): boolean => {
    const opensGiven = label.startsWith('givenAfter') && previous !== label;
    return mayFollow(previous, label) && !(opensGiven && (label === 'givenAfterComma') !== (words[i].gap === 'comma'));
  };
  for (let i = 0; i < allowed.length; i++) {
    allowed[i] = allowed[i].filter((label) =>
      (allowed[i - 1] ?? [undefined]).some((previous) => fits(previous, label, i)),
    );
  }
  for (let i = allowed.length - 2; i >= 0; i--) {
    allowed[i] = allowed[i].filter((label) => allowed[i + 1].some((next) => fits(label, next, i + 1)));
  }
  return allowed.length > 0 && allowed.every((labels) => labels.length > 0) ? allowed : undefined;
}
