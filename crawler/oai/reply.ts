/** Reads the replies of OAI-PMH 2.0 to `Identify` and to `ListRecords` in `oai_dc`. */
import sax from 'sax';
import { decodeText } from '../../src/read/encoding/decode.js';
import { FetchError } from '../fetch/failure.js';

export interface OaiRecord {
  identifier: string;
  datestamp?: string;
  isDeleted: boolean;
  /** The values of `dc:identifier` and `dc:relation`. */
  identifiers: string[];
  relations: string[];
}

export interface OaiReply {
  responseDate?: string;
  error?: { code: string; message: string };
  /** The element after `request`, in lower case: "identify", "listrecords". */
  verb?: string;
  granularity?: string;
  records: OaiRecord[];
  /** Undefined if it is empty or absent. */
  token?: string;
}

const LONGEST_MESSAGE = 200;

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** `path` is that of an element below the root, in lower case and without prefixes. */
function takeValue(reply: OaiReply, path: string[], value: string): void {
  const [first, second, third, fourth] = path;
  const record = reply.records.at(-1);
  if (path.length === 1 && first === 'responsedate') reply.responseDate = value;
  else if (path.length === 1 && first === 'error' && reply.error)
    reply.error.message ||= value.slice(0, LONGEST_MESSAGE);
  else if (path.length === 2 && second === 'granularity') reply.granularity = value;
  else if (path.length === 2 && second === 'resumptiontoken') reply.token = value || undefined;
  else if (!record || second !== 'record') return;
  else if (third === 'header' && (fourth === 'identifier' || fourth === 'datestamp')) record[fourth] = value;
  else if (third === 'metadata' && path.at(-1) === 'identifier') record.identifiers.push(value);
  else if (third === 'metadata' && path.at(-1) === 'relation') record.relations.push(value);
}

/** It outlasts stray ampersands and control characters, which many repositories have in their abstracts. */
export function readReply(body: Buffer): OaiReply {
  const reply: OaiReply = { records: [] };
  const parser = sax.parser(false, { lowercase: true });
  const path: string[] = [];
  let text = '';
  let isWhole = false;
  parser.onerror = () => void parser.resume();
  parser.ontext = parser.oncdata = (piece) => void (text += piece);
  parser.onopentag = ({ name, attributes }) => {
    text = '';
    path.push(localName(name));
    const place = path.slice(1).join('/');
    if (place === 'error') reply.error ??= { code: String(attributes.code), message: '' };
    else if (place === 'identify' || place === 'listrecords') reply.verb = place;
    else if (place === 'listrecords/record')
      reply.records.push({ identifier: '', isDeleted: false, identifiers: [], relations: [] });
    else if (place === 'listrecords/record/header')
      reply.records[reply.records.length - 1].isDeleted = attributes.status === 'deleted';
  };
  parser.onclosetag = () => {
    takeValue(reply, path.slice(1), text.trim());
    text = '';
    if (path.pop() === 'oai-pmh') isWhole = true;
  };
  const xml = decodeText(body);
  // PHP's warnings may stand before the reply.
  parser.write(xml.slice(Math.max(0, xml.search(OAI_ROOT))));
  // A part that has lost its token would pass for the end of the list.
  if (!isWhole) throw new FetchError('connection', 'the OAI-PMH reply was cut short');
  return reply;
}

const OAI_ROOT = /<(?:\w{1,20}:)?OAI-PMH[\s>]/;

export function isOaiReply(body: Buffer): boolean {
  return OAI_ROOT.test(body.toString('latin1', 0, 4096));
}
