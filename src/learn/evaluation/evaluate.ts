import type { Field } from '../../label/fields.js';
import type { Labeller, Labelling } from '../../label/labeller.js';
import { agreeingTags, meaningsOf, type Meanings } from '../custom/label-mapping.js';
import { listsIn, type LabelledReference } from '../labelled.js';
import { score, type Comparison, type Scores } from './metrics.js';
import { NO_LABEL, wordLabels, wordPlaces } from './word-labels.js';

/** Scores a model, list by list as `parse` runs it, in the labels of the references. */
export function evaluateLabeller(labeller: Labeller, references: readonly LabelledReference[]): Scores {
  return score(compareWords(labeller, references));
}

export function compareWords(labeller: Labeller, references: readonly LabelledReference[]): Comparison[] {
  const meaningsByReference = meaningsOf(labeller, references);
  return listsIn(references).flatMap((list) =>
    labeller.labelList(list).map((labelling, index) => {
      const reference = list[index];
      const meanings = meaningsByReference.get(reference);
      const expected = wordLabels(reference.text, reference.spans);
      if (!meanings) return { expected, actual: wordLabels(reference.text, labelling.spans) };
      return { expected, actual: translated(labeller, labelling, reference, meanings, expected) };
    }),
  );
}

/** A word has its expected label if that label may mean what the model said; if not, the scheme's name for that. */
function translated(
  labeller: Labeller,
  { entry, path }: Labelling,
  reference: LabelledReference,
  meanings: Meanings,
  expected: readonly string[],
): string[] {
  const { tags } = labeller;
  const reading = labeller.read(entry);
  const { tokens } = reading;
  const agreeing = agreeingTags(labeller, reading, reference, meanings);
  const nameOf = (field: string): string =>
    [...meanings].find(([, fields]) => fields[0] === field)?.[0] ??
    [...meanings].find(([, fields]) => fields.includes(field as Field))?.[0] ??
    field;
  const kindOf = (tag: number): string | undefined => (tags[tag].role === 'O' ? undefined : tags[tag].field);

  let t = 0;
  // Punctuation is no token: it is judged with the token before it.
  return wordPlaces(reference.text).map(({ at }, word) => {
    if (tokens.length === 0) return NO_LABEL;
    while (t + 1 < tokens.length && tokens[t + 1].start <= at) t++;
    const field = kindOf(path[t]);
    const meant = meanings.get(expected[word]);
    const agrees = meant?.includes(field as Field) || agreeing[t]?.some((tag) => kindOf(tag) === field);
    if (agrees && (meant || expected[word] === NO_LABEL)) return expected[word];
    return field === undefined ? NO_LABEL : nameOf(field);
  });
}
