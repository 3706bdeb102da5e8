import { topLines } from '../../src/describe/header/page-lines.js';
import type { Line } from '../../src/describe/header/line.js';
import { jsonLdStatement, textIn } from '../../src/read/html/json-ld.js';
import type { Head } from '../../src/read/html/head.js';
import { readPage } from '../../src/read/html/read.js';
import { recordOf } from '../../src/record/from-statement.js';
import { readDate } from '../../src/record/dates.js';
import { readTrainingPages } from '../locator/pages.js';
import { plain, type Truth } from './truth.js';

export interface HeaderExample {
  id: string;
  /** Pages of one family share their markup. */
  family: string;
  lines: Line[];
  truth: Truth;
}

const DATE_NAME = /^(?:citation|dc|dcterms|prism)[._].*date/;

/** The training pages whose metadata gives the answer, and those that are no publisher's and name no author. */
export function readRealExamples(dataFolder: string): HeaderExample[] {
  return readTrainingPages(dataFolder).flatMap(({ id, set, family, html }) => {
    const { document, head } = readPage(html);
    const lines = topLines(document);
    const truth = statedTruth(head) ?? (set === 'web' ? authorlessTruth(head, lines) : undefined);
    return truth ? [{ id, family, lines, truth }] : [];
  });
}

function statedTruth(head: Head): Truth | undefined {
  const title = head.first('citation_title', 'dc.title', 'dcterms.title');
  const names = head.all('citation_author', 'citation_authors', 'dc.creator', 'dcterms.creator', 'dc.contributor');
  if (!title || names.length === 0) return undefined;
  const people = recordOf({ author: names.flatMap((name) => name.split(';')).filter((name) => name.trim()) }).author;
  return {
    title,
    authors: people?.map(({ family, literal, given = '', 'non-dropping-particle': particle = '' }) => ({
      family: `${particle} ${family ?? literal}`.trim(),
      given,
    })),
    affiliations: [...new Set(head.all('citation_author_institution'))],
    dates: [...head.metas].flatMap(([name, contents]) =>
      DATE_NAME.test(name) ? contents.map((content) => readDate(content.slice(0, 20))) : [],
    ),
    abstract: head.first('citation_abstract', 'dc.description') ?? textIn(head.work?.abstract),
    isComplete: false,
  };
}

/** The title is taken to be the largest line that repeats much of the page's `title`. */
function authorlessTruth(head: Head, lines: readonly Line[]): Truth | undefined {
  const named = [...head.all('author'), ...(head.work ? (jsonLdStatement(head.work).author ?? []) : [])].map(plain);
  if (lines.some(({ text }) => named.some((name) => name.length > 5 && plain(text).includes(name)))) return undefined;
  const worthOf = ({ typography }: Line): number =>
    typography && typography.echo > 0.25 && typography.size > 1.1 ? typography.echo + typography.size : 0;
  const [best] = lines.filter(worthOf).sort((a, b) => worthOf(b) - worthOf(a));
  return { title: best?.text, authors: [], affiliations: [], dates: [], abstract: '', isComplete: true };
}
