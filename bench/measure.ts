/** What all benchmarks share: their argument, and ways to measure time and memory. */
import { spawnSync } from 'node:child_process';
import { packageFile } from '../src/package-file.js';

export interface Times {
  wallSeconds: number;
  /** Of all threads, the compiler's and the garbage collector's too. */
  cpuSeconds: number;
}

export interface Cost extends Times {
  peakMegabytes: number;
}

export const COMMAND = packageFile('dist/app/cli/main.js');

/** Makes a child process report its own use of resources on descriptor 3. */
export const REPORTER = `data:text/javascript,${encodeURIComponent(`
  import { writeSync } from 'node:fs';
  import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));
`)}`;

/** The first argument. Without one, the process ends with a line that says how to call it. */
export function dataFolderArgument(usage: string): string {
  if (process.argv[2]) return process.argv[2];
  console.error(`usage: ${usage}`);
  process.exit(2);
}

/** Of this process so far. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

export function cpuSecondsOf(work: () => void): number {
  const before = cpuSeconds();
  work();
  return cpuSeconds() - before;
}

/** With `--expose-gc`, the garbage of what came before is collected first. */
export function timesOf(work: () => void): Times {
  globalThis.gc?.();
  const start = performance.now();
  const cpu = cpuSecondsOf(work);
  return { wallSeconds: (performance.now() - start) / 1000, cpuSeconds: cpu };
}

/** 0.9734 is "97.3". */
export function percent(share: number, digits = 1): string {
  return (100 * share).toFixed(digits);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Runs Node, drops its standard output, and returns its time and what it wrote to descriptor 3. */
export function runNode(args: readonly string[]): { wallSeconds: number; report: string } {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'pipe', 'pipe'] });
  if (status !== 0) throw new Error(`node ${args.join(' ').slice(-200)} failed: ${output[2]}`);
  return { wallSeconds: (performance.now() - start) / 1000, report: String(output[3]) };
}

export function costOfCommand(args: readonly string[]): Cost {
  return costIn(runNode(['--import', REPORTER, COMMAND, ...args]));
}

/** `report` is what `REPORTER` wrote. */
export function costIn({ wallSeconds, report }: { wallSeconds: number; report: string }): Cost {
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report) as NodeJS.ResourceUsage;
  return { wallSeconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMegabytes: maxRSS / 1024 };
}
