/** The data that the pairwise score learns from. Only mentions of one collection are compared with each other. */
import { join } from 'node:path';
import type { Mention } from '../../src/link/profile.js';
import { squashed } from '../../src/link/text.js';
import { parseReferences } from '../../src/parse.js';
import { pick, seededRandom, shuffled } from '../../src/random.js';
import type { CslItem } from '../../src/csl.js';
import { readJsonLines } from '../data-files.js';
import type { HeldOut } from '../held-out.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import type { Work } from '../synthetic/work.js';
import { printedLists } from './printing.js';
import { recordOfWork, workOfRecord } from './record-works.js';
import { type SiblingKind, siblingsOf } from './siblings.js';

export interface KnownMention extends Mention {
  /** The same for all mentions of one work. */
  work: string;
  /** Of a generated work: what it truly is. */
  record?: CslItem;
  /** Set on a generated work that was made to be mistaken for another. */
  sibling?: { of: string; kind: SiblingKind };
}

export type Collection = readonly KnownMention[];

export interface CorefReference extends LabelledReference {
  cluster: string;
  /** CiteSeer's topic. */
  part: string;
}

/** The files of `records/` by field of study. */
export const FIELDS_OF_STUDY = {
  'natural sciences': ['jats-cited', 'crossref'],
  linguistics: ['langsci'],
  'humanities and general': ['jgrey', 'zotero-translators'],
  'not in English': ['acl-french', 'acl-chinese', 'russian', 'japanese', 'chinese-styles'],
} as const;

export type FieldOfStudy = keyof typeof FIELDS_OF_STUDY;

const WORKS_PER_FIELD = 1200;
const SIBLING_SHARE = 0.4;
const PAGE_SHARE = 0.06;
const CITATIONS_PER_WORK = [1, 2, 2, 3, 3, 5];

export function readCoref(dataFolder: string, name: 'coref-cora' | 'coref-citeseer'): CorefReference[] {
  return readJsonLines(join(dataFolder, 'references/train', `${name}.jsonl`));
}

/** Each string is parsed alone, since they come from as many lists. */
export function corefCollection(references: readonly CorefReference[]): Collection {
  return references.map(({ text, cluster }) => ({ ...parseReferences([text])[0], work: cluster }));
}

/** Real lists, in which each entry is another work. */
export function listCollections(dataFolder: string, set: string, heldOut: HeldOut): Collection[] {
  const lists = new Map<string, Set<string>>();
  for (const { doc, text } of readJsonLines<LabelledReference>(join(dataFolder, 'references/train', `${set}.jsonl`))) {
    if (doc && !heldOut.hasText(text)) lists.set(doc, (lists.get(doc) ?? new Set<string>()).add(text));
  }
  return [...lists.values()].map((texts) =>
    parseReferences([...texts]).map((reference) => ({
      ...reference,
      work: reference.csl.DOI ?? squashed(reference.text),
    })),
  );
}

export function readWorks(dataFolder: string, files: readonly string[], seed: number): Work[] {
  const random = seededRandom(seed);
  return files
    .flatMap((file) => readJsonLines<CslItem>(join(dataFolder, 'records', `${file}.jsonl`)))
    .flatMap((record) => workOfRecord(record, random) ?? []);
}

/** Real records and invented siblings of them, each cited a few times in different styles, and parsed. */
export function generatedCollection(
  dataFolder: string,
  field: FieldOfStudy,
  heldOut: Pick<HeldOut, 'hasTitle'>,
  seed: number,
): Collection {
  const random = seededRandom(seed);
  const all = shuffled(readWorks(dataFolder, FIELDS_OF_STUDY[field], seed), random).filter(
    ({ title }) => !heldOut.hasTitle(title),
  );
  const works = all.slice(0, WORKS_PER_FIELD).flatMap((work, i): { work: Work; truth: Omit<KnownMention, 'csl'> }[] => {
    const others = all.filter((other) => other !== work && other.language === work.language);
    if (others.length === 0 || random() >= SIBLING_SHARE) return [{ work, truth: { work: `${i}` } }];
    const {
      kind,
      works: [first, second],
    } = siblingsOf(work, pick(others, random), random);
    return [
      { work: first, truth: { work: `${i}` } },
      { work: second, truth: { work: `${i} sibling`, sibling: { of: `${i}`, kind } } },
    ];
  });
  const citations = works.flatMap((cited) => Array.from({ length: pick(CITATIONS_PER_WORK, random) }, () => cited));
  const references = [...printedLists(shuffled(citations, random), random)].flatMap((list) =>
    parseReferences(list.map(({ text }) => text)).map((reference, i) => ({
      ...reference,
      ...list[i].cited.truth,
      record: recordOfWork(list[i].cited.work),
    })),
  );
  const pages = works
    .filter(() => random() < PAGE_SHARE)
    .map(({ work, truth }) => ({ csl: recordOfWork(work), ...truth }));
  return [...references, ...pages];
}
