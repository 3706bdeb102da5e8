/** The routes of GROBID's service. */
import { z } from 'zod';
import { packageInfo } from '../../../src/package-file.js';
import { blaming } from '../http-error.js';
import { type Call, MEDIA_TYPES, type Route, route, textResponse } from '../route.js';
import { citationOptions, enrichmentOf, grobidForm, isOn, wantsBibtex } from './grobid-options.js';
import { grobidPdfRoutes } from './grobid-pdf.js';

const { version } = packageInfo();

async function answer(
  citations: string[],
  teiFormat: 'tei' | 'tei-entry',
  { body, header, signal, service, metrics }: Call<unknown, z.output<z.ZodObject<typeof citationOptions>>>,
): Promise<Response> {
  const list = citations.filter((text) => text.trim());
  const blanks = citations.flatMap((text, i) => (text.trim() ? [] : i));
  const isBibtex = wantsBibtex({ header });
  const output = { format: isBibtex ? 'bibtex' : teiFormat, withText: isOn(body.includeRawCitations), blanks } as const;
  const fields = enrichmentOf(body.consolidateCitations);
  const written = await blaming('citations', service.parse({ list }, output, signal, fields));
  if (!written.hasFields) return new Response(null, { status: 204 });
  metrics.references.inc(written.references);
  return textResponse(written.body, isBibtex ? 'bibtex' : 'tei');
}

export const grobidRoutes: Route[] = [
  route({
    id: 'isAlive',
    method: 'get',
    path: '/api/isalive',
    summary: 'Answers "true"',
    access: 'open',
    gives: [MEDIA_TYPES.text],
    handle: () => textResponse('true', 'text'),
  }),
  route({
    id: 'version',
    method: 'get',
    path: '/api/version',
    summary: "refsift's version",
    access: 'unqueued',
    answer: z.object({ version: z.string(), revision: z.string() }),
    handle: () => ({ version, revision: `refsift-${version}` }),
  }),
  ...(['post', 'put'] as const).map((method) =>
    route({
      ...grobidForm,
      id: method === 'post' ? 'processCitation' : 'processCitationByPut',
      method,
      path: '/api/processCitation',
      summary: 'Parse one reference into a TEI biblStruct, or BibTeX',
      body: z.object({ citations: z.string(), ...citationOptions }),
      handle: (call) => answer([call.body.citations], 'tei-entry', call),
    }),
  ),
  route({
    ...grobidForm,
    id: 'processCitationList',
    method: 'post',
    path: '/api/processCitationList',
    summary: 'Parse references into a TEI document, or BibTeX',
    body: z.object({ citations: z.array(z.string()).max(100_000), ...citationOptions }),
    handle: (call) => answer(call.body.citations, 'tei', call),
  }),
  ...grobidPdfRoutes,
];
