/** What the server still holds after a full collection. Resident memory also counts what V8 has not given back. */
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Launch, metric, send, THREADS } from './client.js';

/** In each thread, at a request for `/?collect`: collects, and appends the bytes that are left to a file. */
const probe = (file: string): string => `
  import { subscribe } from 'node:diagnostics_channel';
  import { appendFileSync } from 'node:fs';
  const channel = new BroadcastChannel('collect').unref();
  channel.onmessage = () => {
    gc(), gc();
    const { heapUsed, external } = process.memoryUsage();
    appendFileSync(${JSON.stringify(file)}, heapUsed + external + '\\n');
  };
  subscribe('http.server.request.start', ({ request }) => {
    if (request.url === '/?collect') channel.postMessage(0), channel.onmessage();
  });`;

export function probedLaunch(file: string): Launch {
  return {
    nodeArgs: ['--expose-gc', '--import', `data:text/javascript,${encodeURIComponent(probe(file))}`],
    // Otherwise an idle thread of the pool hears no message.
    env: { PISCINA_DISABLE_ATOMICS: '1' },
  };
}

/** In MB: resident memory, and then what the main thread and the workers hold together. */
export async function memoryOf(url: string, file: string): Promise<{ resident: number; live: number }> {
  const resident = (await metric(url, 'process_resident_memory_bytes')) / 1e6;
  const answers = (): string[] => readFileSync(file, 'utf8').split('\n').slice(0, -1);
  writeFileSync(file, '');
  await send(url, { path: '/?collect' });
  for (const end = Date.now() + 30_000; answers().length <= THREADS; await sleep(100)) {
    if (Date.now() > end) throw new Error('a thread did not answer the probe');
  }
  return { resident, live: answers().reduce((sum, bytes) => sum + Number(bytes), 0) / 1e6 };
}
