import { join } from 'node:path';
import { noteFeatures, readNote } from '../../src/cite/features.js';
import { type CitationSpan, type Form, NOTES_MODEL_KIND, noteTopology, type Tag, TAGS } from '../../src/cite/tagger.js';
import type { CslItem } from '../../src/csl.js';
import { encodeModel } from '../../src/model-file.js';
import { seededRandom } from '../../src/random.js';
import type { StyledText } from '../../src/reference.js';
import type { Crf } from '../../src/sequence/crf.js';
import { copySequence, type TrainingSequence } from '../../src/sequence/sequence.js';
import { storeCrf } from '../../src/sequence/stored-crf.js';
import { pruneCrf, trainCrf } from '../../src/sequence/training/train-crf.js';
import { HAS_YEAR } from '../../src/words/years.js';
import { readJsonLines } from '../data-files.js';
import { normalisedText } from '../held-out.js';
import { generateEntry, generateNote, type Stock } from './generate.js';
import { readStock } from './stock.js';

const SEED = 1;
export const GENERATED = { notes: 14_000, entries: 4000 };
const KEPT_FEATURES = 40_000;

export interface LabelledCitation extends CitationSpan {
  /** The form comes from a rule on the wording, and may be wrong. */
  formGuessed?: boolean;
  csl?: CslItem;
  /** The id of the note with the full citation. */
  refersTo?: string;
}

export interface LabelledNote {
  id: string;
  /** Such as "source/article". */
  doc: string;
  n: number;
  text: string;
  citations: LabelledCitation[];
}

/** The bytes of `models/notes.model`. The same data gives the same bytes. */
export function buildNotesModel(dataFolder: string): Uint8Array {
  const examples = [...readTrainingNotes(dataFolder).map(exampleOf), ...generatedExamples(readStock(dataFolder))];
  return encodeModel(NOTES_MODEL_KIND, storeCrf(trainNotes(examples)));
}

/** Without those that the test file has too. */
export function readTrainingNotes(dataFolder: string): LabelledNote[] {
  const read = (name: string): LabelledNote[] => readJsonLines<LabelledNote>(join(dataFolder, 'notes', name));
  const fullCitations = ({ text, citations }: LabelledNote): string[] =>
    citations.filter(({ form }) => form === 'full').map(({ start, end }) => normalisedText(text.slice(start, end)));
  const heldOut = new Set(read('test.jsonl').flatMap(fullCitations));
  return read('train.jsonl').filter((note) => !fullCitations(note).some((text) => heldOut.has(text)));
}

export function generatedExamples(stock: Stock): TrainingSequence[] {
  const random = seededRandom(SEED);
  return [
    ...Array.from({ length: GENERATED.notes }, () => generateNote(stock, random)),
    ...Array.from({ length: GENERATED.entries }, () => generateEntry(stock, random)),
  ].map(exampleOf);
}

export function trainNotes(labelled: readonly TrainingSequence[]): Crf {
  const optimiser = { method: 'adagrad', epochs: 6, rate: 0.1, dropout: 0.25, seed: SEED } as const;
  return pruneCrf(trainCrf(noteTopology(), { labelled, minimumCount: 3, margin: 2.5, optimiser }), KEPT_FEATURES);
}

const labelSets = new Map<string, number[]>();

function labelsFor(place: string, forms: readonly Form[]): number[] {
  const key = `${place} ${forms.join()}`;
  const tags =
    place === 'only' ? ['short only'] : forms.map((form) => `${form} ${place}`.replace('short dated', 'short inner'));
  const labels = labelSets.get(key) ?? tags.map((tag) => TAGS.indexOf(tag as Tag));
  labelSets.set(key, labels);
  return labels;
}

const PROSE = [TAGS.indexOf('prose')];

/** A guessed form is trusted where a year bears it out: a full citation has one, and a long short one has none. */
function formsOf({ form, formGuessed, start, end }: LabelledCitation, text: string): Form[] {
  const isDated = HAS_YEAR.test(text.slice(start, end));
  const isOdd = form === 'full' ? !isDated : isDated && end - start > 50;
  return formGuessed && isOdd ? ['full', 'short'] : [form];
}

export function exampleOf(note: StyledText & { citations: LabelledCitation[] }): TrainingSequence {
  const read = readNote(note);
  // Some sources leave "Ibid." unlabelled.
  const hasUnlabelled = note.citations.length === 0 && read.words.some(({ role }) => role === 'sameWork');
  const allowed = read.tokens.map(() => (hasUnlabelled ? undefined : PROSE));
  for (const citation of note.citations) {
    const inside = read.tokens.flatMap(({ start }, t) => (start >= citation.start && start < citation.end ? [t] : []));
    const forms = formsOf(citation, note.text);
    const year = inside.findLast((t) => read.words[t].shape === 'year') ?? Infinity;
    inside.forEach((t, i) => {
      const inner = t >= year ? 'dated' : 'inner';
      const place = inside.length === 1 ? 'only' : i === 0 ? 'first' : i === inside.length - 1 ? 'last' : inner;
      allowed[t] = labelsFor(place, forms);
    });
  }
  return { sequence: copySequence(noteFeatures(read)), allowed };
}
