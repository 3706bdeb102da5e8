/** The shapes that several routes share. */
import { z } from 'zod';
import { spanProblem } from '../../src/learn/correct/corrections.js';
import { FORMATS } from '../../src/format/writer.js';
import type { CslType } from '../../src/csl.js';
import type { Span } from '../../src/reference.js';

/** A list in a request. Zod would go on after an item that has the right type and fails a check; this stops there. */
export function listOf<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  return z.array(
    item.check(({ issues, value }) => {
      if (issues.length > 0) issues.push({ code: 'custom', input: value, continue: false });
    }),
  );
}

const name = z.object({
  family: z.string().optional(),
  given: z.string().optional(),
  literal: z.string().optional(),
});

/** For answers. A request's records go through `looseRecord`, which keeps the variables that are not listed. */
export const cslItem = z
  .object({
    id: z.string(),
    type: z.string(),
    author: z.array(name).optional(),
    title: z.string().optional(),
    'container-title': z.string().optional(),
    issued: z.object({ 'date-parts': z.array(z.array(z.number())).optional() }).optional(),
    DOI: z.string().optional(),
  })
  .meta({ id: 'CslItem', description: 'A CSL-JSON item. It may have any other CSL variable too.' });

export const span = z
  .object({ label: z.string(), start: z.int().min(0), end: z.int().min(1) })
  .meta({ id: 'Span', description: 'A field, by UTF-16 offsets into `text`. `end` is exclusive.' });

export const alternative = z
  .object({ csl: cslItem, spans: z.array(span), probability: z.number() })
  .meta({ id: 'Alternative' });

const parse = {
  csl: cslItem,
  spans: listOf(span),
  confidence: z.number().describe('The chance, from 0 to 1, that the whole record is right.'),
};

const noteCitation = z.object({ marker: z.string(), text: z.string() });

export const reference = z
  .object({
    text: z.string(),
    ...parse,
    marker: z.string().optional(),
    section: z.string().optional(),
    contexts: z.array(z.string()).optional().describe('The sentences that cite it by an in-text link.'),
    fromMarkup: z.array(z.string()).optional(),
    alternatives: z.array(alternative).optional(),
    locator: z.string().optional().describe('The place in the work that a note cites.'),
    mentions: z.array(noteCitation.extend({ locator: z.string().optional() })).optional(),
    fromUser: z.array(z.string()).optional().describe('The CSL fields that its correction sets by hand.'),
    correctionId: z.string().optional(),
    beforeCorrection: z.object(parse).optional(),
  })
  .meta({ id: 'Reference' });

export const notes = z
  .enum(['auto', 'never'])
  .describe('"never" leaves out footnotes and endnotes, and gives the bibliography alone. Default: "auto".');

export const unresolved = z.array(noteCitation).optional().describe('Short citations whose work was not found.');

export const block = z.object({
  text: z.string(),
  hidden: z.boolean(),
  references: z.array(z.int()).describe('Indexes into `references`.'),
});

export const split = z.enum(['auto', 'lines']).describe('How a text is cut into references. Default: auto.');

export function checkSpans({ text, spans }: { text: string; spans: Span[] }, context: z.RefinementCtx): void {
  const message = spanProblem(spans, text.length);
  if (message) context.addIssue({ code: 'custom', path: ['spans'], message });
}

const looseRecord = z
  .looseObject({ id: z.string(), type: z.string().transform((type) => type as CslType) })
  // The next entry may take its names from this one.
  .refine(
    ({ author = [], editor = [] }) => Array.isArray(author) && Array.isArray(editor),
    'expected names in an array',
  );
const looseParse = { ...parse, csl: looseRecord };

/** A reference that a client sends back as it got it. */
export const returnedReference = z
  .looseObject({
    text: z.string(),
    ...looseParse,
    fromMarkup: z.array(z.string()).optional(),
    beforeCorrection: z.object(looseParse).optional(),
  })
  .superRefine(({ text, spans, beforeCorrection }, context) => {
    checkSpans({ text, spans }, context);
    if (beforeCorrection) checkSpans({ text, spans: beforeCorrection.spans }, context);
  });

export const format = z.enum(['json', ...FORMATS]).describe('Default: json.');

export const wholeNumber = (least: number, most = Number.MAX_SAFE_INTEGER): z.ZodCoercedNumber =>
  z.coerce
    .number({ error: `expected a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ' up'}` })
    .int()
    .min(least)
    .max(most);

export const rowId = wholeNumber(1);

export const paging = { offset: wholeNumber(0).default(0), limit: wholeNumber(1, 500).default(50) };

export function paged<Item extends z.ZodType>(item: Item): z.ZodObject<{ items: z.ZodArray<Item>; total: z.ZodInt }> {
  return z.object({ items: z.array(item), total: z.int().describe('How many there are in all.') });
}

export const background = z.object({
  running: z.boolean(),
  error: z.string().nullable().describe('Why the last run failed, if it did.'),
});
