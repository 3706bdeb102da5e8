import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { z } from 'zod';
import { FetchError } from '../../crawler/fetch/failure.js';
import { redact } from '../../crawler/fetch/redact.js';
import { type ErrorCode, RefsiftError } from '../../src/errors.js';

export const errorSchema = z
  .object({ error: z.string(), field: z.string().optional().describe('The field, parameter or header at fault.') })
  .meta({ id: 'Error' });

export class HttpError extends Error {
  constructor(
    readonly status: ContentfulStatusCode,
    message: string,
    readonly field?: string,
  ) {
    super(field ? `${field}: ${message}` : message);
  }
}

const STATUS_OF_CODE: Record<ErrorCode, ContentfulStatusCode> = {
  input: 400,
  usage: 400,
  limit: 413,
  'training-data': 409,
  network: 502,
  model: 500,
  browser: 500,
  store: 500,
};

/** Our own faults as answers; `field` is the one that held the input. Any other error is a bug, and stays as it is. */
export function asHttpError(error: unknown, field?: string): unknown {
  if (!(error instanceof RefsiftError)) return error;
  if (error instanceof FetchError && error.reason === 'refused') {
    const problem = error.message.replace(/ that was not named.*/, ', which needs "refsift serve --allow-private"');
    return new HttpError(400, redact(problem), field);
  }
  const status = STATUS_OF_CODE[error.code];
  return new HttpError(status, redact(error.message), status === 500 ? undefined : field);
}

/** Lays what goes wrong in `work` to one field of the request. */
export function blaming<Result>(field: string, work: Promise<Result>): Promise<Result> {
  return work.catch((error: unknown) => Promise.reject(asHttpError(error, field)));
}

export function found<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new HttpError(404, `there is no such ${what}`);
  return value;
}

/** By default zod lists every fault, and a long list of wrong items would fill the heap with them. */
const TO_FIRST_FAULT: z.core.ParseContext<z.core.$ZodIssue> & { abortEarly: true } = {
  abortEarly: true,
  error: ({ input }) => (input === undefined ? 'is required' : undefined),
};

/** The value as the schema reads it, or a 400 that names the first wrong field: "spans[2].end". */
export function validated<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value, TO_FIRST_FAULT);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const isUnknown = issue.code === 'unrecognized_keys';
  const field = z.core.toDotPath(isUnknown ? [...issue.path, issue.keys[0]] : issue.path);
  const problem = isUnknown ? 'is not a known field' : issue.message.replace(/^Invalid (?:input|option): /, '');
  throw new HttpError(400, problem, field || 'body');
}
