import { type Article, formatArticles } from '../../src/format/articles.js';
import { depositWriter } from '../../src/format/deposit.js';
import { type EdgeFormat, formatEdges } from '../../src/format/edges.js';
import { createWriter } from '../../src/format/formats.js';
import { graphml } from '../../src/format/graphml.js';
import { formatWorks } from '../../src/format/works.js';
import { type PageResult, pagesAsText, withByteOrderMark } from '../../src/format/writer.js';
import { countWaitingPages } from '../store/citations.js';
import { readCitations } from '../store/read-citations.js';
import { readAllPages, readPages } from '../store/read-pages.js';
import { readWorks } from '../store/read-works.js';
import type { Db } from '../store/schema.js';
import { checkExport, depositOptionsOf, type ExportRequest } from './request.js';

type Warn = (message: string) => void;

async function* pages(db: Db, { since, runId, minConfidence = 0 }: ExportRequest): AsyncGenerator<PageResult> {
  for await (const page of runId === undefined ? readAllPages(db, { since }) : readPages(db, { since, runId })) {
    if ('error' in page) yield page;
    else yield { ...page, references: page.references.filter(({ confidence }) => confidence >= minConfidence) };
  }
}

async function* articles(db: Db, { since, runId, minConfidence = 0 }: ExportRequest): AsyncGenerator<Article> {
  for await (const { source, document, references, goneSince } of readPages(db, { since, runId, wholeLists: true })) {
    const referenceCount = references.filter(({ confidence }) => confidence >= minConfidence).length;
    yield { source, document, goneSince, referenceCount };
  }
}

async function* pieces(db: Db, request: ExportRequest, warn: Warn): AsyncGenerator<string> {
  const { what, format, since, runId, minConfidence } = request;
  if (what === 'works' || what === 'citations') {
    const waiting = await countWaitingPages(db);
    if (waiting > 0) warn(`new or changed pages that are not linked yet: ${waiting}; run "refsift link" first`);
  }
  if (format === 'crossref') {
    const writer = depositWriter(depositOptionsOf(request, warn));
    yield* pagesAsText(readPages(db, { since, runId, wholeLists: true }), writer);
  } else if (format === 'graphml') yield* graphml(readWorks(db, { minConfidence }), readCitations(db, request));
  else if (what === 'citations') yield* formatEdges(readCitations(db, request), format as EdgeFormat);
  else if (what === 'works') yield* formatWorks(readWorks(db, { minConfidence }), format);
  else if (what === 'articles') yield* formatArticles(articles(db, request), format);
  else yield* pagesAsText(pages(db, request), createWriter(format));
}

/** The text of one export, a piece at a time. */
export function exportText(db: Db, request: ExportRequest, warn: Warn): AsyncGenerator<string> {
  checkExport(request);
  return request.bom ? withByteOrderMark(pieces(db, request, warn)) : pieces(db, request, warn);
}
