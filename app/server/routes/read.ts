import { z } from 'zod';
import { readUpload } from '../../../crawler/service/uploads.js';
import { HttpError } from '../http-error.js';
import { route } from '../route.js';
import { block, cslItem, notes, reference, split, unresolved } from '../schemas.js';

const source = z.string().describe("The file's name, or the URL of a page in an archive.");

const content = z.object({
  source,
  references: z.array(reference),
  warnings: z.array(z.string()),
  text: z.string().optional().describe('Of a list: all of it, decoded.'),
  document: cslItem.optional(),
  unresolved,
  blocks: z.array(block).optional(),
});

export const readRoute = route({
  id: 'read',
  method: 'post',
  path: '/api/read',
  summary: 'Find the references in a file of any kind: a list, a document or an archive, gzipped or not',
  query: z.strictObject({
    name: z.string().max(1000).default('-').describe("The file's name."),
    split: split.optional(),
    notes: notes.optional(),
  }),
  body: z.strictObject({}),
  takesFile: ['application/octet-stream'],
  answer: z.object({ sources: z.array(z.union([content, z.object({ source, error: z.string() })])) }),
  async handle({ query, file, signal, service, metrics }) {
    if (!file) throw new HttpError(400, 'must be application/octet-stream', 'Content-Type');
    const sources = await readUpload(service, { ...query, bytes: file.bytes }, signal);
    for (const one of sources) if ('references' in one) metrics.references.inc(one.references.length);
    return { sources };
  },
});
