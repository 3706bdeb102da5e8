import { z } from 'zod';
import { selectorSchema as selector } from '../../../crawler/crawl/settings.js';
import { redact } from '../../../crawler/fetch/redact.js';
import type { PageRequest } from '../../../crawler/service/page-extraction.js';
import { createWriter } from '../../../src/format/formats.js';
import { FORMATS } from '../../../src/format/writer.js';
import { blaming, HttpError } from '../http-error.js';
import { type Call, MEDIA_TYPES, route, textResponse } from '../route.js';
import { block, cslItem, format, notes, reference, unresolved } from '../schemas.js';

const url = z
  .url({ protocol: /^https?$/, error: 'expected an http or https URL' })
  .describe('The page to fetch; or, beside a page that is sent, where it came from.');
const within = selector.describe('A CSS selector. References are taken only from the elements that match it.');
const ignore = selector.describe('A CSS selector. No reference is taken from the elements that match it.');
const BLOCKS = "Also return the page's blocks of text, and which references were taken from each.";

/** The page, and the field that holds it. */
function pageOf(url?: string, html?: string, file?: Call<unknown, unknown>['file']): [string, PageRequest] {
  if (file) return ['body', { url, body: file.bytes, charset: file.charset }];
  if (html !== undefined) return ['html', { url, body: Buffer.from(html), charset: 'utf-8' }];
  if (url !== undefined) return ['url', { url }];
  throw new HttpError(400, 'is required, unless html is given', 'url');
}

export const extractRoute = route({
  id: 'extract',
  method: 'post',
  path: '/api/extract',
  summary: 'Find and parse the references of a web page',
  query: z.strictObject({ url, format, notes, within, ignore, blocks: z.stringbool().describe(BLOCKS) }).partial(),
  body: z
    .strictObject({ url, html: z.string(), format, notes, within, ignore, blocks: z.boolean().describe(BLOCKS) })
    .partial(),
  takesFile: ['text/html', 'application/xhtml+xml', 'multipart/related', 'application/octet-stream'],
  answer: z.object({
    source: z.string().describe('The URL as given, or "-".'),
    document: cslItem,
    references: z.array(reference),
    unresolved,
    rendered: z.boolean(),
    warnings: z.array(z.string()),
    blocks: z.array(block).optional(),
  }),
  gives: FORMATS.map((name) => MEDIA_TYPES[name]),
  async handle({ query, body, file, signal, service, metrics }) {
    const { url, html, format = 'json', notes, within, ignore, blocks: wantsBlocks } = { ...query, ...body };
    const [field, request] = pageOf(url, html, file);
    const { page, rendered, warnings, blocks } = await blaming(
      field,
      service.pages.extract(request, signal, { notes, within, ignore }),
    );
    metrics.references.inc(page.references.length);
    const result = { source: redact(url ?? '-'), ...page };
    if (format === 'json') return { ...result, rendered, warnings, blocks: wantsBlocks ? blocks : undefined };
    const writer = createWriter(format);
    return textResponse(writer.start() + writer.page(result) + writer.end(), format);
  },
});
