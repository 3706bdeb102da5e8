/** The cuts that hold whatever the model says, since they depend on more of a citation than it can see. */
import { hashText } from '../sequence/hash.js';
import type { NoteWords } from './features.js';

/** A full citation describes its work. A short one, such as "Ibid." or "Doe 1998, 12", points to a full one. */
export type Form = 'full' | 'short';

/** A citation's words by their indexes, both included. */
export interface WordRun {
  form: Form;
  first: number;
  last: number;
}

const [AUTHOR, TITLE, PAGES] = ['author', 'title', 'pages'].map((label) => hashText(label));
/** The signals that start no sentence of a title. */
const SURE_SIGNALS = new Set(['see', 'cf', 'vgl', 'siehe', 'voir', 'cfr', 'vease'].map((word) => hashText(word)));

/**
 * Parts a run of words that the model took for one citation. A semicolon and a capital end a short citation, even among
 * bare names ("Doe; Roe"), and a full one if both sides have a year or an address. Names and a title before further
 * authors are a short citation. What precedes "See" is prose.
 */
export function cutRun({ words, gaps, steps, fields }: NoteWords, run: WordRun): WordRun[] {
  const isDating = (t: number): boolean => words[t].shape === 'year' || words[t].shape === 'address';
  let lastDating = run.last;
  while (lastDating >= run.first && !isDating(lastDating)) lastDating--;
  const { form } = run;
  const runs: WordRun[] = [];
  let [first, isDated, depth] = [run.first, false, 0];
  for (let t = run.first + 1; t <= run.last; t++) {
    isDated ||= isDating(t - 1);
    depth = Math.max(0, depth + gaps[t].brackets);
    const { shape, hash } = words[t];
    const isName = (shape === 'capitalised' || shape === 'initial') && (fields[t] === AUTHOR || fields[t] === TITLE);
    const followsShort = fields[t] === AUTHOR && fields[first] === AUTHOR && [TITLE, PAGES].includes(fields[t - 1]);
    const startsAnother =
      form === 'short' ? shape === 'capitalised' : isName && t < lastDating && depth === 0 && (isDated || followsShort);
    if (steps[t] === 'semicolon' && startsAnother) {
      runs.push({ form: isDated ? form : 'short', first, last: t - 1 });
      [first, isDated] = [t, false];
    } else if (steps[t] === 'stop' && !isDated && shape === 'capitalised' && SURE_SIGNALS.has(hash) && t < lastDating) {
      while (t < lastDating - 1 && words[t + 1].role === 'signal') t++;
      first = t + 1;
    }
  }
  return [...runs, { form, first, last: run.last }];
}
