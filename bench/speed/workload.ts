/** The benchmark's inputs, taken from the training data. */
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { seededRandom, shuffled } from '../../src/random.js';
import { filesIn, readJsonLines } from '../../training/data-files.js';
import type { LabelledReference } from '../../src/learn/labelled.js';

export interface Setting {
  /** The training data's folder. */
  data: string;
  /** Holds crfsuite and the generated inputs. */
  scratch: string;
  /** The share of the full sizes to run. */
  size: number;
}

export function scaled(count: number, { size }: Setting): number {
  return Math.max(1, Math.round(count * size));
}

/** Distinct real references of every source, in a seeded order. Past their number they repeat, with new years. */
export function referenceTexts(count: number, { data }: Setting): string[] {
  const references = filesIn(join(data, 'references/train'), '.jsonl').flatMap(readJsonLines<LabelledReference>);
  const distinct = new Set(references.map(({ text }) => text.replace(/\s+/g, ' ').trim()).filter(Boolean));
  const texts = shuffled([...distinct], seededRandom(1));
  return Array.from({ length: count }, (_, i) =>
    texts[i % texts.length].replace(/\b(?:19|20)\d\d\b/, (year) => `${Number(year) - Math.floor(i / texts.length)}`),
  );
}

/** References of one source, so that they share one set of labels. */
export function labelledReferences(count: number, { data }: Setting): LabelledReference[] {
  const files = filesIn(join(data, 'references/train'), '.jsonl').filter((file) => file.includes('anystyle-'));
  return shuffled(files.flatMap(readJsonLines<LabelledReference>), seededRandom(1)).slice(0, count);
}

export function pageFiles({ data }: Setting): string[] {
  return shuffled(filesIn(join(data, 'pages/train/html'), '.html'), seededRandom(1));
}

export function listFile(count: number, setting: Setting): string {
  const file = join(setting.scratch, `references-${count}.txt`);
  writeFileSync(file, `${referenceTexts(count, setting).join('\n')}\n`);
  return file;
}

/** A folder of `count` links to the training pages, over and over. */
export function pageFolder(count: number, setting: Setting): string {
  const folder = join(setting.scratch, `pages-${count}`);
  if (mkdirSync(folder, { recursive: true }) === undefined) return folder;
  const pages = pageFiles(setting);
  for (let i = 0; i < count; i++) symlinkSync(resolve(pages[i % pages.length]), join(folder, `${i}.html`));
  return folder;
}
