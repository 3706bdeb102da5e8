import { z } from 'zod';
import { TYPE_NAMES, VALUE_KINDS, type ValueKind, type Values } from '../../src/learn/correct/values.js';
import { listOf } from './schemas.js';

const MOST_NAMES = 20_000;

const line = z
  .string()
  .trim()
  .min(1)
  .max(100_000)
  .regex(/^\P{Cc}*$/u, 'expected one line of text');

const name = z
  .strictObject({
    family: line,
    given: line,
    'non-dropping-particle': line,
    'dropping-particle': line,
    suffix: line,
    literal: line,
  })
  .partial()
  .refine(({ family, literal }) => family ?? literal, 'expected "family" or "literal"');

const day = z.tuple([
  z.int().min(-9999).max(9999),
  z.int().min(1).max(24).optional(),
  z.int().min(1).max(31).optional(),
]);

const date = z
  .strictObject({ 'date-parts': listOf(day).min(1).max(2), literal: line })
  .partial()
  .refine((given) => Object.keys(given).length > 0, 'expected "date-parts" or "literal"');

const OF_KIND: Record<ValueKind, z.ZodType> = {
  type: z.enum(Object.keys(TYPE_NAMES)),
  names: listOf(name).min(1).max(MOST_NAMES).nullable(),
  date: date.nullable(),
  text: line.nullable(),
  custom: z
    .strictObject({ arxiv: line, etAl: listOf(z.enum(['author', 'editor', 'translator'])).max(3) })
    .partial()
    .nullable(),
};

const fields = Object.entries(VALUE_KINDS).map(([field, kind]) => [field, OF_KIND[kind].optional()]);

export const values = z.strictObject(Object.fromEntries(fields)).meta({
  id: 'Values',
  description: 'CSL variables that replace what the spans give. Null takes one out of the record.',
}) as z.ZodType<Values>;
