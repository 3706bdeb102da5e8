import { z } from 'zod';
import { parameterOf } from '../../crawler/input/headers.js';
import { messageOf } from '../../src/errors.js';
import { decodeText } from '../../src/read/encoding/decode.js';
import { checkFormShape, checkJsonShape } from './body-shape.js';
import { HttpError, validated } from './http-error.js';
import type { Call, Route } from './route.js';

/** `{"citations": …}` or `["…"]`, which no form starts like. */
const JSON_START = /^\s*[{[]/;

function jsonOf(bytes: Buffer): unknown {
  checkJsonShape(bytes);
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    throw new HttpError(400, `is not JSON (${messageOf(error)})`, 'body');
  }
}

async function formOf(bytes: Buffer, contentType: string): Promise<FormData | URLSearchParams> {
  const boundary = parameterOf(contentType, 'boundary');
  checkFormShape(bytes, boundary ? `--${boundary}` : '&');
  // Some clients call a URL-encoded form multipart.
  if (!boundary) return new URLSearchParams(bytes.toString());
  return new Response(new Uint8Array(bytes), { headers: { 'content-type': contentType } }).formData().catch(() => {
    throw new HttpError(400, 'is not a well-formed multipart form', 'body');
  });
}

/** The fields that the schema knows: all values of a list, and the first of any other. An empty option is unset. */
async function fieldsOf(form: FormData | URLSearchParams, schema: z.ZodType): Promise<Record<string, unknown>> {
  const fields: Record<string, unknown> = {};
  for (const [name, field] of Object.entries(schema instanceof z.ZodObject ? schema.shape : {})) {
    if (field instanceof z.ZodFile) {
      fields[name] = form.get(name);
      continue;
    }
    const values: string[] = [];
    for (const value of form.getAll(name)) {
      values.push(typeof value === 'string' ? value : decodeText(new Uint8Array(await value.arrayBuffer())));
    }
    if (values[0] === '' && field instanceof z.ZodDefault) continue;
    if (values.length > 0) fields[name] = field instanceof z.ZodArray ? values : values[0];
  }
  return fields;
}

export async function readBody(
  { body: schema, isForm, takesFile = [] }: Route,
  bytes: Buffer,
  contentType = '',
): Promise<Pick<Call<unknown, unknown>, 'body' | 'file'>> {
  if (!schema) return { body: undefined };
  const mediaType = contentType.split(';')[0].trim().toLowerCase();
  if (isForm) {
    // By the bytes, since a client may call a form JSON, and curl calls JSON a form.
    if (JSON_START.test(bytes.toString('latin1', 0, 100))) {
      throw new HttpError(400, 'must be a form such as citations=…, as in GROBID; /api/parse takes JSON', 'body');
    }
    return { body: validated(schema, await fieldsOf(await formOf(bytes, contentType), schema)) };
  }
  if (mediaType === 'application/json') return { body: validated(schema, jsonOf(bytes)) };
  if (takesFile.includes(mediaType)) {
    return { body: validated(schema, {}), file: { bytes, charset: parameterOf(contentType, 'charset') } };
  }
  throw new HttpError(400, `must be ${['application/json', ...takesFile].join(' or ')}`, 'Content-Type');
}
