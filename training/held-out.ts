import { join } from 'node:path';
import type { CslItem } from '../src/csl.js';
import { filesIn, readJsonLines, readNoteCitations } from './data-files.js';

/** Shorter titles, such as "Introduction", name many works. */
const SHORTEST_TELLING_TITLE = 25;

/** "[12] Smith" and "12. Smith" are the same reference as "Smith". */
const LIST_NUMBER = /^\s*[[(]?\d{1,3}[\]).]\s*/;

/** Letters and digits only, so that copies of a reference compare equal whatever their spacing and accents. */
export function normalisedText(text: string): string {
  return text
    .replace(LIST_NUMBER, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The references that figures are reported on, and that no model may therefore learn from. */
export interface HeldOut {
  hasText(text: string): boolean;
  hasTitle(title: string): boolean;
}

interface TestReference {
  text: string;
  csl?: CslItem;
  expect?: CslItem;
}

interface TestPage {
  references: string[];
  fields?: ({ csl: CslItem } | null)[];
}

export function readHeldOut(dataFolder: string): HeldOut {
  const references = [
    ...filesIn(join(dataFolder, 'references/test'), '.jsonl'),
    join(dataFolder, 'references/cases.jsonl'),
  ].flatMap((file) => readJsonLines<TestReference>(file));
  const pages = filesIn(join(dataFolder, 'pages/test'), '.jsonl').flatMap((file) => readJsonLines<TestPage>(file));
  const pdfs = readJsonLines<{ references: TestReference[] }>(join(dataFolder, 'pdfs/test/pdfs.jsonl'));

  const texts = new Set(
    [
      ...references.map(({ text }) => text),
      ...pages.flatMap((page) => page.references),
      ...pdfs.flatMap((pdf) => pdf.references.map(({ text }) => text)),
      ...readNoteCitations(join(dataFolder, 'notes/test.jsonl')).map(({ text }) => text),
    ].map(normalisedText),
  );
  const titles = new Set(
    [
      ...references.map(({ csl, expect }) => csl ?? expect),
      ...pages.flatMap((page) => page.fields ?? []).map((f) => f?.csl),
    ]
      .map((csl) => normalisedText(csl?.title ?? ''))
      .filter((title) => title.length >= SHORTEST_TELLING_TITLE),
  );
  return {
    hasText: (text) => texts.has(normalisedText(text)),
    hasTitle: (title) => titles.has(normalisedText(title)),
  };
}
