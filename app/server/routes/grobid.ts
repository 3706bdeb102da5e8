/** The routes of GROBID's service that take references as text. */
import { z } from 'zod';
import { packageInfo } from '../../../src/package-file.js';
import { blaming } from '../http-error.js';
import { type Call, MEDIA_TYPES, type Route, route, textResponse } from '../route.js';

const { version } = packageInfo();

const CONSOLIDATION = { '0': undefined, '1': 'all', '2': 'doi', false: undefined, true: 'all' } as const;

const options = {
  consolidateCitations: z
    .enum(['0', '1', '2', 'false', 'true'])
    .default('0')
    .describe('With `serve --enrich crossref`: 1 adds missing fields from Crossref, and 2 only the DOI.'),
  includeRawCitations: z.stringbool().default(false).describe('1 adds the source text to each record.'),
};

const shared = {
  isForm: true,
  gives: [MEDIA_TYPES.tei, MEDIA_TYPES.bibtex],
  statuses: { 204: 'Nothing was found.' },
};

async function answer(
  citations: string[],
  teiFormat: 'tei' | 'tei-entry',
  { body, header, signal, service, metrics }: Call<unknown, z.output<z.ZodObject<typeof options>>>,
): Promise<Response> {
  const list = citations.filter((text) => text.trim());
  const blanks = citations.flatMap((text, i) => (text.trim() ? [] : i));
  const wantsBibtex = header('accept')?.toLowerCase().includes(MEDIA_TYPES.bibtex);
  const output = { format: wantsBibtex ? 'bibtex' : teiFormat, withText: body.includeRawCitations, blanks } as const;
  const fields = CONSOLIDATION[body.consolidateCitations];
  const written = await blaming('citations', service.parse({ list }, output, signal, fields));
  if (!written.hasFields) return new Response(null, { status: 204 });
  metrics.references.inc(written.references);
  return textResponse(written.body, wantsBibtex ? 'bibtex' : 'tei');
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
      ...shared,
      id: method === 'post' ? 'processCitation' : 'processCitationByPut',
      method,
      path: '/api/processCitation',
      summary: 'Parse one reference into a TEI biblStruct, or BibTeX',
      body: z.object({ citations: z.string(), ...options }),
      handle: (call) => answer([call.body.citations], 'tei-entry', call),
    }),
  ),
  route({
    ...shared,
    id: 'processCitationList',
    method: 'post',
    path: '/api/processCitationList',
    summary: 'Parse references into a TEI document, or BibTeX',
    body: z.object({ citations: z.array(z.string()).max(100_000), ...options }),
    handle: (call) => answer(call.body.citations, 'tei', call),
  }),
];
