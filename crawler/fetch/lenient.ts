/** undici's HTTP parser is strict, and browsers are not. This puts sloppy replies in order before the parser sees them. */
import type { Socket } from 'node:net';
import { type Dispatcher, Pool, type buildConnector } from 'undici';
import { HEADER_NAME } from './options.js';

export const MAX_HEAD_BYTES = 128 * 1024;

const HEAD_END = /\n\r?\n/;
const STATUS_LINE = /^HTTP\/\d(?:\.(?<minor>\d))? {1,9}(?<status>\d{3})(?!\d)/i;
/** A line that starts with white space continues the header above it. */
const FOLD = /\r?\n[ \t]+/g;
const CONTROL_CHARACTERS = /[^\t\x20-\x7e\x80-\xff]/g;
/** "1a3f", with an optional extension after it. */
const CHUNK_SIZE = /^[\da-f]{1,12}(?![\da-f])/i;

/** The headers of a reply. Of two lengths that differ both are kept, so that the parser refuses them. */
function headerLines(lines: string[]): string[] {
  const headers = lines.flatMap((line) => {
    const colon = line.indexOf(':');
    const name = line.slice(0, Math.max(0, colon)).trim().toLowerCase();
    const value = line.slice(colon + 1).replace(CONTROL_CHARACTERS, '');
    if (!HEADER_NAME.test(name)) return [];
    if (name !== 'content-length') return [`${name}:${value}`];
    return value.split(',').flatMap((length) => (/^\d+$/.test(length.trim()) ? `${name}:${length.trim()}` : []));
  });
  const isChunked = headers.some(isChunkedHeader);
  const isLength = (line: string): boolean => line.startsWith('content-length:');
  return [...headers.filter((line) => !isLength(line)), ...(isChunked ? [] : new Set(headers.filter(isLength)))];
}

function isChunkedHeader(line: string): boolean {
  return line.startsWith('transfer-encoding:') && /chunked/i.test(line);
}

/** Rewrites one reply as its bytes arrive. What it cannot make sense of passes unchanged, for the parser to refuse. */
export class ReplyMender {
  private state: 'head' | 'chunk-size' | 'chunk' | 'trailers' | 'as-is' = 'head';
  /** The start of a head or a line whose end has not come. */
  private held = '';
  private chunkLeft = 0;
  /** Whether only the end of the connection marks the end of the body. */
  endsAtClose = false;

  mend(bytes: Buffer): Buffer {
    const parts: Buffer[] = [];
    let rest = bytes;
    while (rest.length > 0 && this.state !== 'as-is') {
      if (this.state === 'chunk') {
        const data = rest.subarray(0, this.chunkLeft);
        parts.push(data);
        rest = rest.subarray(data.length);
        this.chunkLeft -= data.length;
        if (this.chunkLeft === 0) this.state = 'chunk-size';
      } else {
        const end = rest.indexOf('\n') + 1 || rest.length;
        const line = rest.toString('latin1', 0, end);
        rest = rest.subarray(end);
        parts.push(Buffer.from(this.take(line), 'latin1'));
      }
    }
    return parts.length === 0 ? rest : Buffer.concat([...parts, rest]);
  }

  /** Takes a line or the start of one, and gives what can now be passed on. */
  private take(line: string): string {
    const isHeadEnd = HEAD_END.test(this.held.slice(-2) + line);
    const text = this.held + line;
    this.held = '';
    if (text.length > MAX_HEAD_BYTES) return this.giveUp(text);
    if (line.endsWith('\n')) {
      if (this.state !== 'head') return this.chunkLine(text.trim());
      if (isHeadEnd) return this.head(text.trim());
    }
    this.held = text;
    return '';
  }

  private head(text: string): string {
    if (text === '') return '';
    const [first, ...lines] = text.replace(FOLD, ' ').split('\n');
    const { minor, status } = STATUS_LINE.exec(first)?.groups ?? {};
    if (status === undefined) return this.giveUp(text);
    // "100 Continue" and "103 Early Hints" come before the reply itself.
    if (status.startsWith('1') && status !== '101') return '';
    const headers = headerLines(lines);
    this.state = headers.some(isChunkedHeader) ? 'chunk-size' : 'as-is';
    this.endsAtClose = this.state === 'as-is' && !headers.some((line) => line.startsWith('content-length:'));
    return [`HTTP/1.${minor === '1' ? 1 : 0} ${status} `, ...headers, '', ''].join('\r\n');
  }

  private chunkLine(line: string): string {
    if (line === '') return '\r\n';
    if (this.state === 'trailers') return '';
    const size = CHUNK_SIZE.exec(line)?.[0];
    if (size === undefined) return this.giveUp(line);
    this.chunkLeft = parseInt(size, 16);
    this.state = this.chunkLeft > 0 ? 'chunk' : 'trailers';
    return `${size}\r\n`;
  }

  private giveUp(text: string): string {
    this.state = 'as-is';
    return text;
  }
}

/** Requests are not pipelined, so the first bytes to arrive after any were sent begin a reply. */
function mendReplies(socket: Socket): void {
  const push = socket.push.bind(socket);
  let mender = new ReplyMender();
  let sent = 0;
  socket.push = (bytes: Buffer | null): boolean => {
    if (bytes === null) return push(null);
    if (socket.bytesWritten !== sent) mender = new ReplyMender();
    sent = socket.bytesWritten;
    return push(mender.mend(bytes));
  };
  // undici would take a reset for the proper end of a body of no stated length.
  socket.prependListener('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'ECONNRESET' && mender.endsAtClose) error.code = 'UND_ERR_SOCKET';
  });
}

/** An undici `factory`: the pool of connections to one origin, or to a proxy. */
export function lenientPool(origin: string | URL, options: object): Dispatcher {
  const { connect } = options as { connect: buildConnector.connector };
  return new Pool(origin, {
    ...options,
    connect: (target, done) =>
      connect(target, (...outcome) => {
        if (outcome[1]) mendReplies(outcome[1]);
        done(...outcome);
      }),
  });
}
