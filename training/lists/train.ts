import { basename, join } from 'node:path';
import { Lexicon } from '../../src/label/lexicon.js';
import { LINE_LABELS, lineFeatures, type LineLabel, lineTopology } from '../../src/read/list/features.js';
import { readLayout, YEAR } from '../../src/read/list/layout.js';
import { readContentLines, tidy } from '../../src/read/list/lines.js';
import { splitMarkers } from '../../src/read/list/marker.js';
import { LISTS_MODEL_KIND, type StoredListsModel } from '../../src/read/list/splitter.js';
import { encodeModel } from '../../src/model-file.js';
import { pick, type Random, seededRandom } from '../../src/random.js';
import type { CslItem } from '../../src/csl.js';
import { hashText } from '../../src/sequence/hash.js';
import { copySequence, type TrainingSequence } from '../../src/sequence/sequence.js';
import { storeCrf } from '../../src/sequence/stored-crf.js';
import { pruneCrf, trainCrf } from '../../src/sequence/training/train-crf.js';
import { filesIn, readJsonLines } from '../data-files.js';
import { readHeldOut } from '../held-out.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import { drawLayout, type LaidOutList, layOut } from './layouts.js';

const SEED = 1;
const GENERATED_LISTS = 7000;
const LIST_LENGTHS = [1, 1, 2, 2, 3, 3, 4, 5, 6, 8, 12, 20, 30, 50];
const PRINTED_LIST_REPEATS = 3;
const KEPT_FEATURES = 15_000;
/** These hold fragments of notes, first pages or copies of other sets, and not lists. */
const NOT_LISTS = /notes|self-citations|linkedbooks|coref|evaluation|bad|ugly/;
const LINES_PER_DOCUMENT = 50;

export interface ListsData {
  /** Lists with the line breaks of their PDFs. */
  printed: LaidOutList[];
  /** The references of one document each, one string apiece. */
  documents: string[][];
  words: Lexicon;
}

/** The bytes of `models/lists.model`. The same data gives the same bytes. */
export function buildListsModel(dataFolder: string): Uint8Array {
  return encodeModel(LISTS_MODEL_KIND, trainLists(readListsData(dataFolder)));
}

export function readListsData(dataFolder: string): ListsData {
  const heldOut = readHeldOut(dataFolder);
  const documents = new Map<string, string[]>();
  for (const file of filesIn(join(dataFolder, 'references/train'), '.jsonl')) {
    if (NOT_LISTS.test(basename(file))) continue;
    readJsonLines<LabelledReference>(file).forEach(({ text, doc }, i) => {
      const key = (file.includes('kisti') ? undefined : doc) ?? `${file} ${Math.floor(i / LINES_PER_DOCUMENT)}`;
      if (!documents.has(key)) documents.set(key, []);
      if (!heldOut.hasText(text) && text.length > 20)
        documents.get(key)?.push(tidy(text.normalize('NFC')).replace(/^\. /, ''));
    });
  }
  const printed = filesIn(join(dataFolder, 'lists'), '.jsonl')
    .flatMap((file) => readJsonLines<LabelledReference>(file))
    .filter(({ text, spans }) => !spans.some(({ start, end }) => heldOut.hasText(text.slice(start, end))))
    .map(withRoles);
  const titles = filesIn(join(dataFolder, 'records'), '.jsonl')
    .flatMap((file) => readJsonLines<CslItem>(file))
    .filter((item) => !heldOut.hasTitle(item.title ?? ''))
    .map((item) => `${item.title} ${item['container-title']} ${item.publisher}`);
  const words = new Set(
    titles
      .join(' ')
      .toLowerCase()
      .match(/[\p{sc=Latin}\p{sc=Cyrillic}]{3,}/gu),
  );
  return {
    printed,
    documents: [...documents.values()]
      .filter((list) => list.length > 0)
      .map((list) => splitMarkers(list).map(({ text }) => text)),
    words: Lexicon.from([...words].map((word) => [hashText(word), 1])),
  };
}

function withRoles({ text, spans }: LabelledReference): LaidOutList {
  let end = -1;
  const roles = text.split('\n').map((line) => {
    const start = end + 1;
    end = start + line.length;
    const span = spans.find((entry) => entry.end > start && entry.start < end);
    return !span ? 'other' : span.start >= start ? 'first' : 'more';
  });
  return { text, roles };
}

export function trainLists({ printed, documents, words }: ListsData): StoredListsModel {
  const random = seededRandom(SEED);
  const generated = Array.from({ length: GENERATED_LISTS }, () =>
    layOut(drawReferences(documents, random), drawLayout(random), random),
  );
  const labelled = [...Array.from({ length: PRINTED_LIST_REPEATS }, () => printed).flat(), ...generated].map(
    sequenceOf,
  );
  const optimiser = { method: 'adagrad', epochs: 10, dropout: 0.1, seed: SEED } as const;
  const crf = trainCrf(lineTopology(), { labelled, minimumCount: 4, optimiser });
  return { crf: storeCrf(pruneCrf(crf, KEPT_FEATURES)), words: words.stored };
}

/** A run of one document's references or, as when people collect them, some from here and there. */
function drawReferences(documents: readonly string[][], random: Random): string[] {
  const length = pick(LIST_LENGTHS, random);
  if (random() < 0.2) return Array.from({ length }, () => pick(pick(documents, random), random));
  const document = pick(documents, random);
  const from = Math.floor(random() * Math.max(1, document.length - length));
  return document.slice(from, from + length);
}

function sequenceOf({ text, roles }: LaidOutList): TrainingSequence {
  const lines = readContentLines(text);
  let hasYear = false;
  const allowed = lines.map((line) => {
    const role = roles[line.number - 1];
    const label: LineLabel =
      role === 'other' ? 'heading' : role === 'first' ? role : hasYear ? 'afterYear' : 'beforeYear';
    hasYear = (hasYear && role === 'more') || YEAR.test(line.text);
    return [LINE_LABELS.indexOf(label)];
  });
  return { sequence: copySequence(lineFeatures(lines, readLayout(lines))), allowed };
}
