/** Runs the built command on large and awkward inputs, under caps. It exits with 1 if one is handled badly. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMAND, costIn, REPORTER, type Cost } from '../measure.js';
import { CASES, ENDLESS_SCRIPT, type Case } from './cases.js';

/** A run that passes either is killed. */
const CAPS = { heapMegabytes: 1024, seconds: 60 };
const MOST_MEGABYTES = 400;
/** For ten times the input. Quadratic work would give 100. */
const MOST_GROWTH = 15;
/** Starting the command varies by this much, so a smaller cost is counted as this. */
const LEAST_SECONDS = 0.1;
const RENDER_SECONDS = 2;

interface Run extends Cost {
  references: number;
  message: string;
}

const folder = mkdtempSync(join(tmpdir(), 'refsift-limits-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

function run(input: string, args: readonly string[]): Run {
  const file = join(folder, 'input');
  writeFileSync(file, input);
  const node = [`--max-old-space-size=${CAPS.heapMegabytes}`, '--import', REPORTER];
  const start = performance.now();
  const { signal, output } = spawnSync(process.execPath, [...node, COMMAND, ...args, file], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    timeout: CAPS.seconds * 1000,
    maxBuffer: Infinity,
  });
  if (signal) throw new Error(`${args[0]} was killed at a cap on memory or time (${signal})`);
  const [, results, message, report] = output.map(String);
  const references = results.match(/"confidence":/g)?.length ?? 0;
  return { ...costIn({ wallSeconds: (performance.now() - start) / 1000, report }), references, message };
}

function runCase({ command, make }: Case, size: number): Run {
  return run(make(size), command === 'extract' ? [command, '--render', 'never'] : [command]);
}

function outcomeOf({ references, message }: Run, expected: number | RegExp): string {
  if (typeof expected === 'number') return references >= expected ? 'read' : `MISSED: ${references} references`;
  return expected.test(message) ? 'refused' : `MISSED: no refusal. ${message.trim()}`;
}

function print(cells: readonly string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
  if (cells.some((cell) => cell.includes('MISSED'))) process.exitCode = 1;
}

function printCase(tried: Case, startSeconds: number): void {
  const sizes = [tried.size / 10, tried.size];
  const runs = sizes.map((size) => runCase(tried, size));
  const [tenth, whole] = runs.map(({ cpuSeconds }) => Math.max(LEAST_SECONDS, cpuSeconds - startSeconds));
  const against = (value: number, most: number, text: string): string => (value > most ? `${text} MISSED` : text);
  const { peakMegabytes } = runs[1];
  print([
    tried.name,
    `\`${tried.command}\``,
    [...new Set(runs.map((each, i) => outcomeOf(each, tried.expected(sizes[i]))))].join(', then '),
    ...runs.map(({ cpuSeconds }) => cpuSeconds.toFixed(1)),
    against(whole / tenth, MOST_GROWTH, (whole / tenth).toFixed(0)),
    against(peakMegabytes, MOST_MEGABYTES, peakMegabytes.toFixed(0)),
  ]);
}

const wanted = (name: string): boolean => name.includes(process.argv[2] ?? '');
const startSeconds = Math.min(...[1, 2, 3].map(() => run('Brandt K. Dunes. 2012.', ['parse']).cpuSeconds));
console.log(`Node ${process.version}. Growth leaves out the ${startSeconds.toFixed(1)} s of starting the command.\n`);
print(['input', 'command', 'result', 'a tenth, CPU s', 'whole, CPU s', 'growth', 'peak MB']);
print(Array<string>(7).fill('---'));
for (const tried of CASES) if (wanted(tried.name)) printCase(tried, startSeconds);

const ENDLESS = 'A script that never ends';
if (wanted(ENDLESS)) {
  const endless = run(ENDLESS_SCRIPT, ['extract', '--render', 'always', '--render-timeout', `${RENDER_SECONDS}`]);
  const outcome = outcomeOf(endless, /rendering timed out/);
  console.log(
    `\n${ENDLESS}, with ${RENDER_SECONDS} s to render: ${outcome} after ${endless.wallSeconds.toFixed(1)} s.`,
  );
  if (outcome !== 'refused') process.exitCode = 1;
}
