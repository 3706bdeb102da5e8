import type { z } from 'zod';
import type { Service } from '../../crawler/service/service.js';
import type { Metrics } from './metrics.js';

export interface Call<Query, Body> {
  query: Query;
  body: Body;
  /** The body's bytes, where it is a file and not JSON; `body` is then what the schema makes of `{}`. */
  file?: { bytes: Buffer; charset?: string };
  header(name: string): string | undefined;
  /** Fires when the client has gone away. */
  signal: AbortSignal;
  service: Service;
  metrics: Metrics;
}

/** One operation. Its schemas both check the requests and describe it in OpenAPI. */
export interface Route<Query = unknown, Body = unknown, Answer = unknown> {
  id: string;
  method: 'get' | 'post' | 'put' | 'delete';
  /** As in "/api/pages/:id". */
  path: string;
  summary: string;
  /** The parameters in the path and in the query string. */
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  /** The body is a form, whose fields reach the schema as arrays where it wants them so. Default: it is JSON. */
  isForm?: boolean;
  /** The media types of a file that may stand in place of the JSON body. */
  takesFile?: readonly string[];
  answer?: z.ZodType<Answer>;
  /** The media types of answers other than JSON. */
  gives?: readonly string[];
  /** Statuses of success other than 200, and what they mean. */
  statuses?: Record<number, string>;
  /** `open` needs no token. Like `unqueued`, it is answered however busy the server is. */
  access?: 'open' | 'unqueued';
  handle(call: Call<Query, Body>): NoInfer<Answer> | Response | Promise<NoInfer<Answer> | Response>;
}

/** Ties a handler's types to its schemas. */
export function route<Query, Body, Answer>(definition: Route<Query, Body, Answer>): Route {
  return definition;
}

export const MEDIA_TYPES = {
  json: 'application/json',
  jsonl: 'application/x-ndjson',
  csl: 'application/vnd.citationstyles.csl+json',
  bibtex: 'application/x-bibtex',
  ris: 'application/x-research-info-systems',
  csv: 'text/csv',
  jats: 'application/jats+xml',
  text: 'text/plain',
  tei: 'application/xml',
} as const;

export function textResponse(body: BodyInit, format: keyof typeof MEDIA_TYPES, fileName?: string): Response {
  const headers: Record<string, string> = { 'content-type': `${MEDIA_TYPES[format]}; charset=utf-8` };
  if (fileName) headers['content-disposition'] = `attachment; filename="${fileName}"`;
  return new Response(body, { headers });
}
