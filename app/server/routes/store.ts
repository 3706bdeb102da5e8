import { Readable } from 'node:stream';
import { z } from 'zod';
import { readStatus } from '../../../crawler/harvest/status.js';
import { findPage, listPages, listReferences } from '../../../crawler/store/browse.js';
import { readAllPages } from '../../../crawler/store/read-pages.js';
import type { Db } from '../../../crawler/store/schema.js';
import { createWriter } from '../../../src/format/formats.js';
import { type Format, FORMATS, pagesAsText } from '../../../src/format/writer.js';
import { found } from '../http-error.js';
import { MEDIA_TYPES, type Route, route, textResponse } from '../route.js';
import { cslItem, paged, paging, reference, rowId, unresolved, wholeNumber } from '../schemas.js';

const time = z.iso.datetime();
const byCause = z.record(z.string(), z.int());

const reported = (more: z.ZodRawShape): z.ZodObject =>
  z.object({ total: z.int(), items: z.array(z.object({ url: z.string(), since: time, ...more })) });

const run = z.object({
  id: z.int(),
  state: z.enum(['running', 'interrupted', 'limited', 'finished']),
  startedAt: time,
  finishedAt: time.nullable(),
  exportedTo: z.string().nullable().describe('The file with its new references.'),
  exports: z.array(z.string()).describe('All the files that it has written.'),
  exportError: z.string().nullable(),
  pages: z.int(),
  extracted: z.int(),
  unchanged: z.int(),
  listings: z.int(),
  newArticles: z.int(),
  newReferences: z.int(),
  doubtful: z.int().optional(),
  gone: z.int().optional(),
  withoutReferences: byCause.optional(),
  failed: byCause,
  skipped: byCause,
});

const job = z.object({
  name: z.string(),
  seeds: z.array(z.string()),
  schedule: z.string().nullable(),
  timeZone: z.string().nullable(),
  nextRunAt: time.nullable(),
  leftConfigAt: time.nullable().describe('When its harvest config was first read without it.'),
  waiting: z.int().describe('URLs that are known and not yet visited.'),
  runs: z.array(run).describe('The newest first.'),
  failures: z.array(z.object({ url: z.string(), cause: z.string(), message: z.string() })),
});

const page = z
  .object({
    id: z.int(),
    source: z.string(),
    document: cslItem,
    referenceCount: z.int(),
    unresolved,
    firstSeenAt: time,
    changedAt: time,
  })
  .meta({ id: 'Page' });

const storedReference = reference
  .extend({ id: z.int(), pageId: z.int(), source: z.string(), removalId: z.string().optional() })
  .meta({ id: 'StoredReference' });

async function* exported(db: Db, format: Format): AsyncGenerator<Buffer> {
  for await (const piece of pagesAsText(readAllPages(db), createWriter(format))) yield Buffer.from(piece);
}

export const storeRoutes: Route[] = [
  route({
    id: 'status',
    method: 'get',
    path: '/api/status',
    summary: "The store's totals, and its jobs with their runs and failures",
    query: z.strictObject({ runs: wholeNumber(1, 500).default(5), failures: wholeNumber(0, 500).default(20) }),
    answer: z.object({
      articles: z.int(),
      references: z.int(),
      gone: reported({}).describe('Stored articles that their sites no longer have.'),
      doubtful: reported({ message: z.string() }).describe('Visits that wait for a later run to confirm them.'),
      workers: z.int(),
      jobs: z.array(job),
    }),
    handle: ({ query, service }) => readStatus(service.store, query),
  }),
  route({
    id: 'listPages',
    method: 'get',
    path: '/api/pages',
    summary: 'The stored pages, in the order in which they were found',
    query: z.strictObject(paging),
    answer: paged(page),
    handle: ({ query, service }) => listPages(service.store.db, query),
  }),
  route({
    id: 'getPage',
    method: 'get',
    path: '/api/pages/:id',
    summary: 'One stored page',
    query: z.strictObject({ id: rowId }),
    answer: page,
    handle: async ({ query, service }) => found(await findPage(service.store.db, query.id), 'page'),
  }),
  route({
    id: 'listReferences',
    method: 'get',
    path: '/api/references',
    summary: 'The stored references',
    query: z.strictObject({
      pageId: rowId.optional(),
      q: z.string().max(1000).optional().describe('Words that the text must hold, whatever their case and accents.'),
      only: z
        .enum(['doubtful', 'unchecked', 'checked', 'removed'])
        .optional()
        .describe('`checked`: those with a correction. `removed`: those that no other route gives.'),
      order: z
        .enum(['stored', 'confidence', 'corrected'])
        .default('stored')
        .describe('`confidence`: the least confident first. `corrected`: the last corrected first.'),
      ...paging,
    }),
    answer: paged(storedReference),
    handle: ({ query, service }) => listReferences(service.store, query),
  }),
  route({
    id: 'getReference',
    method: 'get',
    path: '/api/references/:id',
    summary: 'One stored reference',
    query: z.strictObject({ id: rowId }),
    answer: storedReference,
    async handle({ query: { id }, service }) {
      const { items } = await listReferences(service.store, { id, order: 'stored', offset: 0, limit: 1 });
      return found(items.at(0), 'reference');
    },
  }),
  route({
    id: 'export',
    method: 'get',
    path: '/api/export',
    summary: 'All stored pages and references, streamed as "refsift export" writes them',
    query: z.strictObject({ format: z.enum(FORMATS).default('jsonl') }),
    gives: FORMATS.map((name) => MEDIA_TYPES[name]),
    handle({ query: { format }, service }) {
      const bytes = Readable.from(exported(service.store.db, format), { objectMode: false });
      return textResponse(Readable.toWeb(bytes) as ReadableStream, format);
    },
  }),
];
