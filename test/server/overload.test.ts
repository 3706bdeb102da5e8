import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { Workers } from '../../crawler/service/workers.js';
import { type Served, startServe } from '../support/server.js';
import { startSite } from '../support/site.js';

const folder = mkdtempSync(join(tmpdir(), 'refsift-test-'));
const JSON_TYPE = { 'content-type': 'application/json' };
const many = (item: string, count: number) => `[${`${item},`.repeat(count - 1)}${item}]`;

let server: Served;
beforeAll(async () => {
  const flags = ['--allow-private', '--render', 'never'];
  server = await startServe(join(folder, 'a.db'), flags, { NODE_OPTIONS: '--max-old-space-size=200' });
});
afterAll(async () => {
  expect(await server.stop()).toEqual({ status: 0, stderr: '' });
  rmSync(folder, { recursive: true });
});

it.each([
  ['parse', 413, 'body', () => `{"references":${many('1', 3e6)}}`],
  ['parse', 413, 'body', () => `{"text":${'['.repeat(1e6)}`],
  ['parse', 400, 'references[0]', () => `{"references":${many('1', 1e6)}}`],
  ['corrections', 400, 'spans[0].label', () => `{"text":"a","spans":${many('{}', 5e5)}}`],
  ['corrections', 400, 'spans[0].start', () => `{"text":"a","spans":${many('{"label":"","start":-1,"end":0}', 4e5)}}`],
  ['corrections/apply', 400, 'references[0].text', () => `{"references":${many('{}', 5e5)}}`],
])('refuses a body of countless wrong parts in a small heap: %s, %i, %s', async (path, status, field, body) => {
  expect(await server.call(`POST /api/${path}`, body(), JSON_TYPE)).toMatchObject({ status, json: { field } });
});

it('counts no commas or brackets within a string', async () => {
  const text = `Voss, I. (1987). "Mud" \\ ${'['.repeat(100)}`;
  expect((await server.call('POST /api/parse', { references: [text] })).status).toBe(200);
});

it('refuses countless fields of a form, and parts of a saved page', async () => {
  expect((await server.call('POST /api/processCitationList', 'a=&'.repeat(3e6))).status).toBe(413);
  const saved = `Content-Type: multipart/related; boundary=b\n\n${'--b\na:b\n\n\n'.repeat(1e6)}`;
  expect((await server.call('POST /api/extract', saved, { 'content-type': 'multipart/related' })).status).toBe(413);
});

it('stops fetching for a client that has hung up', async () => {
  const client = new AbortController();
  let dropped: Promise<unknown> | undefined;
  const site = await startSite({
    '/': (_, response) => {
      const drip = setInterval(() => response.write('x'), 20);
      dropped = once(response, 'close').finally(() => clearInterval(drip));
      client.abort();
    },
  });
  const request = {
    method: 'POST',
    headers: JSON_TYPE,
    body: JSON.stringify({ url: site.url }),
    signal: client.signal,
  };
  await expect(fetch(`${server.url}/api/extract`, request)).rejects.toThrow('aborted');
  const isDropped = vi.fn();
  void dropped?.then(isDropped);
  await vi.waitFor(() => expect(isDropped).toHaveBeenCalled(), { timeout: 15_000 });
});

it('never starts a dropped task, and stops one that is under way', async () => {
  const workers = new Workers(1, { current: () => ({ revision: 0, corrections: new Map() }) } as never);
  onTestFinished(() => workers.close());
  const started: AbortSignal[] = [];
  vi.spyOn(workers['threads'], 'run').mockImplementation((_, signal) => {
    started.push(signal!);
    return once(signal!, 'abort');
  });
  const [first, second] = [new AbortController(), new AbortController()];
  const tasks = Promise.allSettled([first, second].map(({ signal }) => workers.run('labels', undefined, signal)));
  second.abort();
  first.abort();
  expect((await tasks).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  await once(started[0], 'abort');
  expect(started).toHaveLength(1);
});
