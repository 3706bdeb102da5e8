import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, type IncomingMessage, request } from 'node:http';
import { createInterface } from 'node:readline';
import { COMMAND } from '../measure.js';

export interface Call {
  path: string;
  /** With a body, the call is a POST. */
  body?: { type: string; bytes: Buffer };
}

/** What to start the server's process with. */
export interface Launch {
  nodeArgs?: string[];
  env?: Record<string, string>;
}

export const THREADS = 2;

const agent = new Agent({ keepAlive: true });
const TIMEOUT_MS = 60_000;

/** Reads the whole answer, and rejects unless it is a success. */
export async function send(url: string, { path, body }: Call): Promise<Buffer[]> {
  const options = { agent, signal: AbortSignal.timeout(TIMEOUT_MS) };
  const sent = request(
    url + path,
    body ? { ...options, method: 'POST', headers: { 'content-type': body.type } } : options,
  );
  const [response] = (await once(sent.end(body?.bytes), 'response')) as [IncomingMessage];
  const chunks = (await response.toArray()) as Buffer[];
  if (response.statusCode === 200 || response.statusCode === 204) return chunks;
  throw new Error(`${path}: ${response.statusCode} ${chunks.join('')}`);
}

export async function sendAll(url: string, calls: readonly Call[], clients: number): Promise<void> {
  const waiting = calls.values();
  const client = async (): Promise<void> => {
    for (const call of waiting) await send(url, call);
  };
  await Promise.all(Array.from({ length: clients }, client));
}

export async function metric(url: string, name: string): Promise<number> {
  const lines = (await send(url, { path: '/metrics' })).join('').split('\n');
  return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
}

/** Runs the built server on a free loopback port for the length of `work`. */
export async function withServer(
  db: string,
  work: (url: string) => Promise<void>,
  { nodeArgs = [], env }: Launch = {},
): Promise<void> {
  // A browser is a process of its own, whose cost is that of the pages' scripts.
  const args = [
    COMMAND,
    'serve',
    '--port',
    '0',
    '--db',
    db,
    '--render',
    'never',
    '--no-token',
    '--threads',
    `${THREADS}`,
  ];
  const child = spawn(process.execPath, [...nodeArgs, ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: { ...process.env, ...env },
  });
  const closed = once(child, 'close');
  try {
    const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
    const url = /http:\S+/.exec(String(line))?.[0];
    if (!url) throw new Error('the server did not start');
    await work(url);
  } finally {
    child.kill();
    await closed;
  }
}
