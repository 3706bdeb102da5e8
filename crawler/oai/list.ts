/** The requests of an OAI-PMH harvest: `Identify`, and then `ListRecords` a part at a time. */
import { FetchError } from '../fetch/failure.js';
import type { ListState } from '../store/frontier.js';
import { digest } from '../store/values.js';
import { landingPageOf } from './landing-page.js';
import { type OaiReply, isOaiReply, readReply } from './reply.js';

export interface ListedRecord {
  identifier: string;
  datestamp?: string;
  isDeleted: boolean;
  /** Undefined if it names no page. */
  page?: { url: string; fallback?: string };
}

export interface ListPart {
  records: ListedRecord[];
  /** The list as it stands after this part. */
  list: ListState;
  /** A name for the next part, unless this was the last. It recurs only if the list goes round in a circle. */
  next?: string;
}

/** "/journal/oai", "/oai/request", "/cgi/oai2", "/oai-pmh", "/oai.php". */
const ENDPOINT = /\/oai(?:2d?|-?pmh)?(?:\.\w{2,4}|\/request)?\/?$/i;
const PROTOCOL_ARGUMENTS = ['verb', 'metadataPrefix', 'identifier', 'resumptionToken', 'from', 'until', 'set'];
const DAY_MS = 86_400_000;
const MOST_RESTARTS = 3;
const MOST_EMPTY_PARTS = 1000;

export function looksLikeEndpoint(url: string): boolean {
  return ENDPOINT.test(new URL(url).pathname);
}

/** A request to the repository that `url` belongs to. Arguments that are not the protocol's stay. */
function requestTo(url: string, values: Record<string, string | null | undefined>): string {
  const request = new URL(url);
  for (const name of PROTOCOL_ARGUMENTS) request.searchParams.delete(name);
  // The protocol wants "%20" for a space, where `searchParams` would write "+".
  const given = Object.entries(values).flatMap(([name, value]) =>
    value ? `${name}=${encodeURIComponent(value)}` : [],
  );
  return `${request.origin}${request.pathname}?${[request.search.slice(1), ...given].filter(Boolean).join('&')}`;
}

export const identifyRequest = (url: string): string => requestTo(url, { verb: 'Identify' });

/** A token stands alone: the protocol forbids other arguments beside it. */
export function partRequest({ request, token }: ListState): string {
  return token === undefined ? request : requestTo(request, { verb: 'ListRecords', resumptionToken: token });
}

function replyTo(verb: 'Identify' | 'ListRecords', bytes: Uint8Array, tolerated: string[] = []): OaiReply {
  // The package's types reach this file, and must not need Node's.
  const body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!isOaiReply(body)) throw new FetchError('listing', `the repository's answer to ${verb} is not OAI-PMH`);
  const reply = readReply(body);
  const { error } = reply;
  if (error ? tolerated.includes(error.code) : reply.verb === verb.toLowerCase()) return reply;
  const cause = error ? [error.code, error.message].filter(Boolean).join(': ') : 'something else';
  throw new FetchError('listing', `the repository answers ${verb} with ${cause}`);
}

/**
 * Begins a list, from the answer to `Identify` that came from `baseUrl`. It asks for what changed since `listedAt`, less
 * one step of the repository's granularity, so that nothing falls between two lists. A seed may name a `set` and a first `from`.
 */
export function beginList(seed: string, baseUrl: string, identify: Uint8Array, listedAt?: number): ListPart {
  const { granularity = '', responseDate = '' } = replyTo('Identify', identify);
  const hasSeconds = granularity.includes('hh');
  const since = listedAt === undefined ? undefined : new Date(listedAt - (hasSeconds ? 1000 : DAY_MS)).toISOString();
  const given = new URL(seed).searchParams;
  const from = since === undefined ? given.get('from') : hasSeconds ? `${since.slice(0, 19)}Z` : since.slice(0, 10);
  const request = requestTo(baseUrl, { verb: 'ListRecords', metadataPrefix: 'oai_dc', from, set: given.get('set') });
  // Without the repository's own time, a day allows for any difference between the clocks.
  const startedAt = (/(?:Z|[+-]\d\d:\d\d)$/.test(responseDate) && Date.parse(responseDate)) || Date.now() - DAY_MS;
  return { records: [], list: { seed, request, startedAt, restarts: 0, emptyParts: 0 }, next: 'first' };
}

/** Reads the answer to `partRequest(list)`. */
export function readPart(list: ListState, body: Uint8Array): ListPart {
  const reply = replyTo('ListRecords', body, ['noRecordsMatch', 'badResumptionToken']);
  if (reply.error?.code === 'badResumptionToken') {
    const restarts = list.restarts + 1;
    if (restarts > MOST_RESTARTS)
      throw new FetchError('listing', 'the repository keeps refusing its own resumption tokens');
    return { records: [], list: { ...list, token: undefined, restarts }, next: `restart-${restarts}` };
  }
  const baseUrl = list.request.slice(0, list.request.indexOf('?'));
  const records = reply.records.map((record): ListedRecord => {
    const { identifier, datestamp, isDeleted } = record;
    return { identifier, datestamp, isDeleted, page: isDeleted ? undefined : landingPageOf(record, baseUrl) };
  });
  const { token } = reply;
  if (token === undefined) return { records, list };
  const emptyParts = records.length > 0 ? 0 : list.emptyParts + 1;
  if (emptyParts > MOST_EMPTY_PARTS) throw new FetchError('listing', "the repository's list goes on without records");
  // Some repositories keep their place on the server and give the same token each time, so the records name the part.
  const content = records.length > 0 ? records.map(({ identifier }) => identifier).join(' ') : token;
  return { records, list: { ...list, token, emptyParts }, next: `${list.restarts}-${digest(content)}` };
}
