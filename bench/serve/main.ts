/** The server under load, and its rate beside the library's. It exits with 1 if a goal is missed. */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { batches } from '../../crawler/store/values.js';
import { packageFile } from '../../src/package-file.js';
import { cpuSecondsOf, median, percent } from '../measure.js';
import { pageFiles, referenceTexts } from '../speed/workload.js';
import { type Call, metric, sendAll, withServer } from './client.js';
import { memoryOf, probedLaunch } from './heap.js';
import { runLoad } from './load.js';

const REFERENCES = 20_000;
const BATCH = 200;
const GROBID_LIST = 40;
const RATE_ROUNDS = 3;
const RATE_CLIENTS = 4;

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    seconds: { type: 'string', default: '60' },
    clients: { type: 'string', default: '50' },
    heap: { type: 'string' },
  },
});
const [seconds, clients] = [Number(values.seconds), Number(values.clients)];
if (positionals.length !== 1 || !(seconds > 0 && clients > 0)) {
  console.error('usage: npm run bench:serve -- <data folder> [--seconds 60] [--clients 50] [--heap ROUNDS]');
  process.exit(2);
}

// The built library, which is the code that the server runs.
const library = (await import(
  pathToFileURL(packageFile('dist/src/index.js')).href
)) as typeof import('../../src/index.js');
const setting = { data: positionals[0], scratch: mkdtempSync(join(tmpdir(), 'refsift-bench-')), size: 1 };
const lists = [...batches(referenceTexts(REFERENCES, setting), BATCH)];

const post = (path: string, type: string, content: string | Buffer): Call => ({
  path,
  body: { type, bytes: Buffer.from(content) },
});
const batchCall = (references: string[]): Call =>
  post('/api/parse', 'application/json', JSON.stringify({ references }));
const grobidCall = (name: string, texts: string[]): Call =>
  post(
    `/api/${name}`,
    'application/x-www-form-urlencoded',
    String(new URLSearchParams(texts.map((text) => ['citations', text]))),
  );

function mixedCalls(lists: readonly string[][]): Call[] {
  return pageFiles(setting).flatMap((file, i) => [
    post('/api/extract', 'text/html', readFileSync(file)),
    batchCall(lists[i % lists.length]),
    grobidCall('processCitation', lists[(i + 1) % lists.length].slice(0, 1)),
    grobidCall('processCitationList', lists[(i + 2) % lists.length].slice(0, GROBID_LIST)),
    { path: '/api/references?order=confidence' },
  ]);
}

function report(measure: string, value: string, goal?: string, isMet = true): void {
  console.log(`${measure.padEnd(52)}${value.padStart(20)}${goal ? `   ${goal}: ${isMet ? 'met' : 'MISSED'}` : ''}`);
  if (!isMet) process.exitCode = 1;
}

async function reportLoad(url: string): Promise<void> {
  const { answered, failures, healthMs, megabytes } = await runLoad(url, mixedCalls(lists), clients, seconds);
  const third = Math.ceil(megabytes.length / 3);
  const thirds = [...batches(megabytes, third)].map((part) => median(part).toFixed(0));
  const [peak, slowest] = [Math.max(...megabytes), Math.max(...healthMs)];
  const percentile99 = healthMs.toSorted((a, b) => a - b)[Math.floor(0.99 * (healthMs.length - 1))];
  report(`Requests answered, ${clients} clients for ${seconds} s`, String(answered));
  report('Failed requests', String(failures.length), 'none', failures.length === 0);
  for (const failure of new Set(failures)) console.log(`  ${failure}`);
  report('Memory in MB, median of each third of the run', thirds.join(', '));
  report('Memory in MB, highest', peak.toFixed(0), 'under 600', peak < 600);
  report(
    'Health route in ms, median and 99th percentile',
    `${median(healthMs).toFixed(1)}, ${percentile99.toFixed(1)}`,
  );
  report(`Health route in ms, slowest of ${healthMs.length}`, slowest.toFixed(1), 'within 100', slowest <= 100);
}

/** The library and the server take turns on the same batches, after a round that warms both. */
async function reportRate(url: string): Promise<void> {
  const calls = lists.map(batchCall);
  const serverCpu = (): Promise<number> => metric(url, 'process_cpu_seconds_total');
  const rounds = [];
  for (let round = 0; round <= RATE_ROUNDS; round++) {
    const libraryStart = performance.now();
    const libraryCpu = cpuSecondsOf(() => lists.forEach((list) => library.parseReferences(list)));
    const libraryMs = performance.now() - libraryStart;
    const [cpuBefore, start] = [await serverCpu(), performance.now()];
    await sendAll(url, calls, RATE_CLIENTS);
    const wall = libraryMs / (performance.now() - start);
    if (round > 0) rounds.push({ libraryCpu, wall, cpu: libraryCpu / ((await serverCpu()) - cpuBefore) });
  }
  const [cpu, wall] = [median(rounds.map((one) => one.cpu)), median(rounds.map((one) => one.wall))];
  report('Library, references a CPU second', (REFERENCES / median(rounds.map((one) => one.libraryCpu))).toFixed(0));
  report("Batches, share of the library's rate by CPU time", `${percent(cpu, 0)}%`, '70% or more', cpu >= 0.7);
  report("Batches, share of the library's rate by the clock", `${percent(wall, 0)}%`, '70% or more', wall >= 0.7);
}

/** Each round is the mix of the load, once. It respells a name in each reference, so that a leak by word would show. */
async function reportHeap(url: string, probeFile: string, rounds: number): Promise<void> {
  for (let round = 1; round <= rounds; round++) {
    const letter = String.fromCharCode(0x60 + round);
    const calls = mixedCalls(lists.map((list) => list.map((text) => text.replace(/\p{L}{5}(?=,)/u, `$&${letter}`))));
    await sendAll(url, calls, clients);
    const { resident, live } = await memoryOf(url, probeFile);
    report(`MB resident and live after ${round * calls.length} requests`, `${resident.toFixed(0)}, ${live.toFixed(1)}`);
  }
}

console.log(
  `Node ${process.versions.node}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)} at the start`,
);
try {
  const [db, probeFile] = ['bench.db', 'heap.txt'].map((name) => join(setting.scratch, name));
  if (values.heap) {
    await withServer(db, (url) => reportHeap(url, probeFile, Number(values.heap)), probedLaunch(probeFile));
  } else {
    await withServer(db, (url) => reportLoad(url).then(() => reportRate(url)));
  }
} finally {
  rmSync(setting.scratch, { recursive: true });
}
