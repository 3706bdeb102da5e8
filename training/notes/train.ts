import type { Form } from '../../src/cite/cuts.js';
import { join } from 'node:path';
import { noteFeatures, readNote } from '../../src/cite/features.js';
import {
  type CitationSpan,
  NOTES_MODEL_KIND,
  noteTopology,
  type StoredNotesModel,
  type Tag,
  TAGS,
} from '../../src/cite/tagger.js';
import type { CslItem } from '../../src/csl.js';
import type { Lexicon } from '../../src/label/lexicon.js';
import { encodeModel } from '../../src/model-file.js';
import { seededRandom } from '../../src/random.js';
import type { StyledText } from '../../src/reference.js';
import type { Crf } from '../../src/sequence/crf.js';
import { copySequence, type TrainingSequence } from '../../src/sequence/sequence.js';
import { storeCrf } from '../../src/sequence/stored-crf.js';
import { pruneCrf, trainCrf } from '../../src/sequence/training/train-crf.js';
import { YEAR } from '../../src/words/years.js';
import { readJsonLines } from '../data-files.js';
import { normalisedText } from '../held-out.js';
import { generateEntry, generateNote, type GeneratedNote, type Stock } from './generate.js';
import { readStock } from './stock.js';
import { buildUsageLexicon } from './usage.js';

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
  const stock = readStock(dataFolder);
  const lexicon = buildUsageLexicon(stock);
  const examples = [...readTrainingNotes(dataFolder), ...generateNotes(stock)].map((note) => exampleOf(note, lexicon));
  const model: StoredNotesModel = { crf: storeCrf(trainNotes(examples)), lexicon: lexicon.stored };
  return encodeModel(NOTES_MODEL_KIND, model);
}

/** Without those that the test file has too. */
export function readTrainingNotes(dataFolder: string): LabelledNote[] {
  const read = (name: string): LabelledNote[] => readJsonLines<LabelledNote>(join(dataFolder, 'notes', name));
  const fullCitations = ({ text, citations }: LabelledNote): string[] =>
    citations.filter(({ form }) => form === 'full').map(({ start, end }) => normalisedText(text.slice(start, end)));
  const heldOut = new Set(read('test.jsonl').flatMap(fullCitations));
  return read('train.jsonl').filter((note) => !fullCitations(note).some((text) => heldOut.has(text)));
}

export function generateNotes(stock: Stock): GeneratedNote[] {
  const random = seededRandom(SEED);
  return [
    ...Array.from({ length: GENERATED.notes }, () => generateNote(stock, random)),
    ...Array.from({ length: GENERATED.entries }, () => generateEntry(stock, random)),
  ];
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

/** A raised number of the edition may be glued to the year: "19092". */
const DATED = new RegExp(`(?<!\\d)${YEAR}`);
const PROSE = [TAGS.indexOf('prose')];

/** A guessed form is trusted where a year bears it out: a full citation has one, and a long short one has none. */
function formsOf({ form, formGuessed, start, end }: LabelledCitation, text: string): Form[] {
  const isDated = DATED.test(text.slice(start, end));
  const isOdd = form === 'full' ? !isDated : isDated && end - start > 50;
  return formGuessed && isOdd ? ['full', 'short'] : [form];
}

export function exampleOf(note: StyledText & { citations: LabelledCitation[] }, lexicon: Lexicon): TrainingSequence {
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
    // Some sources start a citation at its title, and leave its author out. Either start is allowed then.
    const isName = (t: number): boolean =>
      allowed[t] === PROSE && read.words[t].role === 'none' && /^(?:initial|capitalised)$/.test(read.words[t].shape);
    const [first] = inside;
    if (first > 0 && read.steps[first] === 'comma' && isName(first - 1)) {
      allowed[first] = undefined;
      for (let t = first - 1; t >= 0 && isName(t) && read.steps[t + 1] !== 'stop'; t--) allowed[t] = undefined;
    }
  }
  return { sequence: copySequence(noteFeatures(read, lexicon)), allowed };
}
