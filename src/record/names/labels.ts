import { firstOrder, type Topology } from '../../sequence/topology.js';
import { GAPS } from './words.js';

/**
 * What a word is in its name. Each order has labels of its own, so that the step from one name to the next carries
 * the order along the whole list.
 */
export const NAME_LABELS = [
  /** "García Márquez G" and "García Márquez, G.", or a surname alone. */
  'familyFirst',
  'familyMore',
  'givenAfterSpace',
  'givenAfterComma',
  /** "Gabriel José García Márquez" */
  'givenFirst',
  'givenMore',
  'familyLast',
  'groupFirst',
  'groupMore',
  /** "for the", "Dr." or a stray year. */
  'aside',
] as const;

export type NameLabel = (typeof NAME_LABELS)[number];

const STARTS: readonly NameLabel[] = ['familyFirst', 'givenFirst', 'groupFirst', 'aside'];
const AFTER_FAMILY: readonly NameLabel[] = [...STARTS, 'familyMore', 'givenAfterSpace', 'givenAfterComma'];
const SUCCESSORS: Readonly<Record<NameLabel, readonly NameLabel[]>> = {
  familyFirst: AFTER_FAMILY,
  familyMore: AFTER_FAMILY,
  givenAfterSpace: [...STARTS, 'givenAfterSpace'],
  givenAfterComma: [...STARTS, 'givenAfterComma'],
  givenFirst: ['givenMore', 'familyLast'],
  givenMore: ['givenMore', 'familyLast'],
  familyLast: [...STARTS, 'familyLast'],
  groupFirst: [...STARTS, 'groupMore'],
  groupMore: [...STARTS, 'groupMore'],
  aside: STARTS,
};

export function mayFollow(previous: NameLabel | undefined, label: NameLabel): boolean {
  return (previous ? SUCCESSORS[previous] : STARTS).includes(label);
}

export function nameTopology(): Topology {
  return firstOrder(NAME_LABELS, {
    edgeClasses: GAPS.length,
    mayFollow: (previous, label) => mayFollow(previous as NameLabel | undefined, label as NameLabel),
  });
}

/** How a list writes its first person: "Doe, J.", "Doe J", "Doe Jane", "J. Doe" or "Jane Doe". */
export const NAME_FORMS = ['comma', 'initialsLast', 'givenLast', 'initialsFirst', 'givenFirst'] as const;
export type NameForm = (typeof NAME_FORMS)[number];

const INITIALS = /^\p{Lu}(?:-?\p{Lu}){0,2}$/u;

export function formOf(words: readonly { text: string }[], labels: readonly NameLabel[]): NameForm | undefined {
  if (labels.length < 2) return undefined;
  if (labels[0] === 'givenFirst') return INITIALS.test(words[0].text) ? 'initialsFirst' : 'givenFirst';
  if (labels[0] !== 'familyFirst') return undefined;
  let next = 1;
  while (next < labels.length - 1 && labels[next] === 'familyMore') next++;
  if (labels[next] === 'givenAfterComma') return 'comma';
  if (labels[next] !== 'givenAfterSpace') return undefined;
  return INITIALS.test(words[next].text) ? 'initialsLast' : 'givenLast';
}

const FEWEST_VOTES = 3;
const LEAST_SHARE = 0.6;

/** The form that most of a bibliography's entries have, if they agree. */
export function usualForm(forms: readonly (NameForm | undefined)[]): NameForm | undefined {
  const votes = forms.filter((form) => form !== undefined);
  const needed = Math.max(FEWEST_VOTES, votes.length * LEAST_SHARE);
  return NAME_FORMS.find((form) => votes.filter((vote) => vote === form).length >= needed);
}
