import { z } from 'zod';
import { allCorrections, listCorrections } from '../../../crawler/store/read-corrections.js';
import { jsonLine } from '../../../src/format/json.js';
import { CORRECTIONS_VERSION } from '../../../src/learn/formats/json.js';
import { findRepeat } from '../../../src/record/repeats.js';
import { blaming, found, HttpError } from '../http-error.js';
import { MEDIA_TYPES, type Route, route, textResponse } from '../route.js';
import {
  alternative,
  checkSpans,
  cslItem,
  listOf,
  paged,
  paging,
  reference,
  returnedReference,
  span,
  wholeNumber,
} from '../schemas.js';
import { values } from '../values-schema.js';

/** No returned text is blank or has a line break, a tab or two spaces in a row, so its correction would never apply. */
const NEVER_RETURNED = /^ ?$|[\t\r\n]| {2}/;

const text = z
  .string()
  .min(1)
  .max(100_000)
  .refine((value) => !NEVER_RETURNED.test(value), 'expected the text as it was returned: one line, with single spaces')
  .describe("A reference's `text`, exactly as it was returned.");
const doc = z.string().max(2000).optional().describe('The page or list that it stands in.');

const correction = z
  .object({
    id: z.string(),
    text: z.string(),
    spans: z.array(span),
    values: values.optional(),
    doc,
    correctedAt: z.iso.datetime(),
  })
  .meta({ id: 'Correction' });

export const correctionRoutes: Route[] = [
  route({
    id: 'alternatives',
    method: 'post',
    path: '/api/alternatives',
    summary: 'The likeliest parses of one reference',
    body: z.strictObject({ text, nBest: wholeNumber(1, 20).default(5) }),
    answer: z.object({ alternatives: z.array(alternative) }),
    handle: async ({ body, signal, service }) => ({
      alternatives: await blaming('text', service.workers.run('alternatives', body, signal)),
    }),
  }),
  route({
    id: 'listCorrections',
    method: 'get',
    path: '/api/corrections',
    summary: 'The corrections, newest first',
    query: z.strictObject(paging),
    answer: paged(correction.extend({ reference: reference.describe('What it gives outside any list or page.') })),
    async handle({ query, service }) {
      const { items, total } = await listCorrections(service.store.db, query);
      const references = await service.workers.run('referencesOfCorrections', items);
      return { items: items.map((item, i) => ({ ...item, reference: references[i] })), total };
    },
  }),
  route({
    id: 'correct',
    method: 'post',
    path: '/api/corrections',
    summary: "Say what a text's fields are, wherever it is met",
    body: z.strictObject({ text, spans: listOf(span), values: values.optional(), doc }).superRefine(checkSpans),
    answer: correction,
    handle({ body, service }) {
      const wrong = body.spans.findIndex(({ label }) => !service.labels.includes(label));
      if (wrong >= 0) throw new HttpError(400, `expected one of ${service.labels.join(', ')}`, `spans[${wrong}].label`);
      if (Object.keys(body.values ?? {}).length > 0 && findRepeat(body.text)?.of === 'work') {
        throw new HttpError(400, 'this text means another work in each list: edit the entry before it', 'values');
      }
      return service.correct(body);
    },
  }),
  route({
    id: 'deleteCorrection',
    method: 'delete',
    path: '/api/corrections/:id',
    summary: 'Take a correction back',
    query: z.strictObject({ id: z.string().regex(/^[\w-]+$/, "expected a correction's id") }),
    statuses: { 204: 'It is gone.' },
    async handle({ query, service }) {
      found(await service.takeBack(query.id), 'correction');
      return new Response(null, { status: 204 });
    },
  }),
  route({
    id: 'applyCorrections',
    method: 'post',
    path: '/api/corrections/apply',
    summary: 'Bring a list that was returned earlier up to date with the corrections',
    body: z.strictObject({ references: listOf(returnedReference) }),
    answer: z.object({ references: z.array(reference) }),
    handle: async ({ body, signal, service }) => ({
      references: await service.workers.run('correct', body.references, signal),
    }),
  }),
  route({
    id: 'previewCorrection',
    method: 'post',
    path: '/api/corrections/preview',
    summary: 'The record that a reference would have with other spans',
    body: z
      .strictObject({
        references: listOf(returnedReference).min(1).describe('The reference, after those that stand before it.'),
        spans: listOf(span),
      })
      .superRefine(({ references, spans }, context) =>
        checkSpans({ text: references.at(-1)?.text ?? '', spans }, context),
      ),
    answer: z.object({ csl: cslItem }),
    handle: async ({ body, signal, service }) => ({ csl: await service.workers.run('preview', body, signal) }),
  }),
  route({
    id: 'trainingData',
    method: 'get',
    path: '/api/training-data',
    summary: 'The corrections as labelled references, for train, adapt and evaluate',
    gives: [MEDIA_TYPES.jsonl],
    async handle({ service }) {
      const lines = (await allCorrections(service.store.db)).map(({ id, text, spans, values, doc }) =>
        jsonLine({ version: CORRECTIONS_VERSION, id, text, spans, values, doc }),
      );
      return textResponse(lines.join(''), 'jsonl', 'corrections.jsonl');
    },
  }),
];
