import { basename, join } from 'node:path';
import type { Labeller } from '../../src/label/labeller.js';
import { splitMarkers } from '../../src/read/list/marker.js';
import type { CslItem } from '../../src/csl.js';
import { filesIn, readJsonLines } from '../../training/data-files.js';
import { goldOfRecord, type Gold, type JudgedField } from '../../training/parser/gold.js';
import { judgeList, type Judged } from '../../training/parser/judge.js';

interface TestLine {
  text: string;
  doc?: string;
  csl: CslItem;
  judge?: JudgedField[];
}

export interface TestList {
  set: string;
  references: { text: string; gold: Gold }[];
}

/** The test references, in their documents' lists. They are for reports only. */
export function readTestLists(dataFolder: string): TestList[] {
  return filesIn(join(dataFolder, 'references/test'), '.jsonl').flatMap((file) => {
    const lines = readJsonLines<TestLine>(file);
    return [...new Set(lines.map(({ doc }) => doc))].map((doc) => {
      const own = lines.filter((line) => line.doc === doc);
      const entries = splitMarkers(own.map(({ text }) => text.normalize('NFC').replace(/\s+/g, ' ').trim()));
      const references = own.map(({ csl, judge }, i) => ({ text: entries[i].text, gold: goldOfRecord(csl, judge) }));
      return { set: basename(file, '.jsonl'), references };
    });
  });
}

export function judgeLists(labeller: Labeller, lists: readonly TestList[]): Judged[] {
  return lists.flatMap(({ set, references }) => judgeList(labeller, references, set));
}
