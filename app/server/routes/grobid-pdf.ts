/** The routes of GROBID's service that take a PDF. */
import { z } from 'zod';
import { write } from '../../../crawler/service/output.js';
import { teiHeader } from '../../../src/format/tei.js';
import { formatOf } from '../../../src/read/file-format.js';
import type { ExtractedPage } from '../../../src/reference.js';
import { blaming, HttpError } from '../http-error.js';
import { type Call, type Route, route, textResponse } from '../route.js';
import { citationOptions, consolidation, enrichmentOf, grobidForm, isOn, wantsBibtex } from './grobid-options.js';

const input = z
  .file({ error: 'is required: the PDF, as a file of a multipart form' })
  .describe('A PDF, Word or JATS file.');

async function pageOf({ body, service, signal }: Call<unknown, { input: Blob }>): Promise<ExtractedPage> {
  const bytes = Buffer.from(await body.input.arrayBuffer());
  if (!formatOf(bytes)) throw new HttpError(400, bytes.length > 0 ? 'is not a PDF' : 'is empty', 'input');
  return (await blaming('input', service.pages.extractSaved({ body: bytes }, signal))).page;
}

const nothing = (): Response => new Response(null, { status: 204 });

export const grobidPdfRoutes: Route[] = (['post', 'put'] as const).flatMap((method) => [
  route({
    ...grobidForm,
    id: method === 'post' ? 'processReferences' : 'processReferencesByPut',
    method,
    path: '/api/processReferences',
    summary: "A PDF's references as a TEI document, or BibTeX",
    body: z.object({ input, ...citationOptions }),
    async handle(call) {
      const { body, service, signal, metrics } = call;
      const found = (await pageOf(call)).references;
      if (found.length === 0) return nothing();
      metrics.references.inc(found.length);
      const references = await service.enrich(found, enrichmentOf(body.consolidateCitations), signal);
      const format = wantsBibtex(call) ? 'bibtex' : 'tei';
      return textResponse(
        write({ references, warnings: [] }, { format, withText: isOn(body.includeRawCitations) }).body,
        format,
      );
    },
  }),
  route({
    ...grobidForm,
    id: method === 'post' ? 'processHeaderDocument' : 'processHeaderDocumentByPut',
    method,
    path: '/api/processHeaderDocument',
    summary: "A PDF's own record as a TEI header, or BibTeX",
    body: z.object({ input, consolidateHeader: consolidation }),
    async handle(call) {
      const { document: csl } = await pageOf(call);
      if (!csl.title && !csl.author && !csl.DOI) return nothing();
      const own = { text: '', csl, spans: [], confidence: 1 };
      const references = await call.service.enrich([own], enrichmentOf(call.body.consolidateHeader), call.signal);
      if (!wantsBibtex(call)) return textResponse(teiHeader(references[0]), 'tei');
      return textResponse(write({ references, warnings: [] }, { format: 'bibtex' }).body, 'bibtex');
    },
  }),
]);
