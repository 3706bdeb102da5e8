/** The lists of names in the labelled corpora. */
import { join } from 'node:path';
import { CJK } from '../../src/record/names/cjk.js';
import type { Span } from '../../src/reference.js';
import { readJsonLines } from '../data-files.js';
import type { HeldOut } from '../held-out.js';
import type { NameExample } from './examples.js';

export interface CorpusExample extends NameExample {
  source: string;
  /** The citing document, and the journal or document that cross-validation keeps together. */
  document: string;
  group: string;
  opensEntry: boolean;
}

interface Line {
  id: string;
  text: string;
  spans: Span[];
  parts?: Span[];
  doc?: string;
  journal?: string;
  file?: string;
}

/** These have a span for each person. */
const SOURCES = [
  'jats-plos',
  'jats-other',
  'jats-scielo',
  'excite-de',
  'excite-en',
  'excite-de-footnotes',
  'bilbo-bibliographies',
  'bilbo-notes',
  'umass-train',
  'umass-dev',
];
const NAME_SPAN = /^(?:author|editor|compiler|translator|collab)/;
const PART_OF: Readonly<Record<string, string>> = {
  surname: 'family',
  lastname: 'family',
  'given-names': 'given',
  forename: 'given',
  middlename: 'given',
};
const BETWEEN_NAMES = /^\P{L}{0,6}(?:(?:and|und|et|y|e|u|Jr|AND)\P{L}{1,4})?$/u;
const ET_AL = /^\P{L}{0,4}(?:et\.? al(?:ii)?|u\. ?a)\b/u;
const LINES_PER_GROUP = 50;

export function readCorpusExamples(dataFolder: string, heldOut: HeldOut): CorpusExample[] {
  const read = (file: string): Line[] =>
    readJsonLines<Line>(join(dataFolder, `${file}.jsonl`)).filter((line) => !heldOut.hasText(line.text));
  const fromReferences = SOURCES.flatMap((source) =>
    read(`references/train/${source}`).flatMap((line, i) => {
      const document = line.doc ?? `${source} ${Math.floor(i / LINES_PER_GROUP)}`;
      return runsOfNames(line).map((run) => ({
        ...cutOut(line, run),
        source,
        document,
        group: line.journal ?? document,
        opensEntry: run[0].start < 8,
      }));
    }),
  );
  const fromNames = ['corpus', 'evaluation'].flatMap((set) =>
    read(`names/grobid-names-${set}`).map(({ text, spans, file = set }) => {
      return {
        text,
        names: [],
        parts: partsIn(spans, 0, text.length),
        source: 'grobid-names',
        document: file,
        group: file,
        opensEntry: true,
      };
    }),
  );
  return [...fromReferences, ...fromNames].filter((example) => !CJK.test(example.text));
}

/** The organisations that the corpora name as authors or as the makers of reports. */
export function readCorpusGroups(dataFolder: string, heldOut: HeldOut): string[] {
  return ['grobid-corpus', 'grobid-citations', 'umass-train']
    .flatMap((source) => readJsonLines<Line>(join(dataFolder, `references/train/${source}.jsonl`)))
    .filter((line) => !heldOut.hasText(line.text))
    .flatMap(({ text, spans }) =>
      spans
        .filter(({ label }) => /^(?:orgName|institution|organization)/.test(label))
        .map(({ start, end }) => text.slice(start, end)),
    );
}

function runsOfNames({ text, spans }: Line): Span[][] {
  const runs: Span[][] = [];
  for (const span of spans.filter(({ label }) => NAME_SPAN.test(label))) {
    const run = runs.at(-1);
    if (run && BETWEEN_NAMES.test(text.slice(run[run.length - 1].end, span.start))) run.push(span);
    else runs.push([span]);
  }
  return runs;
}

function cutOut({ text, parts = [] }: Line, run: readonly Span[]): NameExample {
  const from = run[0].start;
  let to = run[run.length - 1].end;
  to += ET_AL.exec(text.slice(to))?.[0].length ?? 0;
  if (text[to] === '.' && /(?<!\p{L})\p{L}$/u.test(text.slice(to - 2, to))) to++;
  const names = run.map(({ label, start, end }) => ({
    label: label.startsWith('collab') ? 'group' : 'either',
    start: start - from,
    end: end - from,
  }));
  return { text: text.slice(from, to), names, parts: partsIn(parts, from, to) };
}

function partsIn(parts: readonly Span[], from: number, to: number): Span[] {
  return parts
    .filter(({ label, start, end }) => label in PART_OF && start >= from && end <= to)
    .map(({ label, start, end }) => ({ label: PART_OF[label], start: start - from, end: end - from }));
}
