import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { COMMAND, type Cost, costIn, REPORTER } from '../measure.js';

export interface Started {
  child: ChildProcess;
  /** Undefined if it was killed; rejects if it failed. */
  ended: Promise<(Cost & { stdout: string }) | undefined>;
}

/** Starts the built command without blocking this process, which serves the site. */
export function start(args: string[], { keepsOutput = false } = {}): Started {
  const began = performance.now();
  const child = spawn(process.execPath, ['--import', REPORTER, COMMAND, ...args], {
    stdio: ['ignore', keepsOutput ? 'pipe' : 'ignore', 'pipe', 'pipe'],
  });
  const outputs = Promise.all(child.stdio.slice(1).map((stream) => (stream ? text(stream as Readable) : '')));
  const ended = Promise.all([outputs, once(child, 'close')]).then(([[stdout, stderr, report], [status, signal]]) => {
    if (signal === 'SIGKILL') return undefined;
    if (status !== 0) throw new Error(`refsift ${args[0]} failed: ${stderr}`);
    return { ...costIn({ wallSeconds: (performance.now() - began) / 1000, report }), stdout };
  });
  return { child, ended };
}

export async function run(args: string[], options?: { keepsOutput?: boolean }): Promise<Cost & { stdout: string }> {
  const result = await start(args, options).ended;
  if (!result) throw new Error(`refsift ${args[0]} was killed`);
  return result;
}

const crawlArgs = (url: string, db: string): string[] => ['crawl', url, '--db', db, '--delay', '0'];

/** Crawls a site, and makes sure that the time was that of the whole job. */
export async function timedCrawl(url: string, db: string, articles: number): Promise<Cost> {
  const cost = await run(crawlArgs(url, db));
  const status = JSON.parse((await run(['status', '--db', db, '--json'], { keepsOutput: true })).stdout) as Record<
    string,
    number
  >;
  if (status.articles !== articles || status.references < articles)
    throw new Error(`stored ${status.articles} of ${articles} articles`);
  return cost;
}

export function describeCost({ wallSeconds, cpuSeconds, peakMegabytes }: Cost): string {
  return `${wallSeconds.toFixed(1)} s wall, ${cpuSeconds.toFixed(1)} s CPU, ${peakMegabytes.toFixed(0)} MB`;
}
