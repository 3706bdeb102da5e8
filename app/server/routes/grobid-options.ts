/** GROBID refuses no value of an option: what it does not know means "off". */
import { z } from 'zod';
import type { Enrichment } from '../../../crawler/service/service.js';
import { type Call, MEDIA_TYPES } from '../route.js';

/** JabRef sends the names. */
const CONSOLIDATION = new Map<string, Enrichment>([
  ['1', 'all'],
  ['true', 'all'],
  ['with_metadata', 'all'],
  ['2', 'doi'],
  ['with_doi_only', 'doi'],
]);

export const consolidation = z
  .string()
  .default('0')
  .describe('With `serve --enrich crossref`: 1 adds missing fields from Crossref, and 2 only the DOI.');

export const citationOptions = {
  consolidateCitations: consolidation,
  includeRawCitations: z.string().default('0').describe('1 adds the source text to each record.'),
};

export const enrichmentOf = (value: string): Enrichment | undefined => CONSOLIDATION.get(value.trim().toLowerCase());

export const isOn = (value: string): boolean => /^(?:1|true|yes|on|y|enabled)$/i.test(value.trim());

export function wantsBibtex({ header }: Pick<Call<unknown, unknown>, 'header'>): boolean {
  return header('accept')?.toLowerCase().includes(MEDIA_TYPES.bibtex) ?? false;
}

export const grobidForm = {
  isForm: true,
  gives: [MEDIA_TYPES.tei, MEDIA_TYPES.bibtex],
  statuses: { 204: 'Nothing was found.' },
};
