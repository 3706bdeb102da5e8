/** Starts victims. A start is most of what a kill costs, so they run from one bundle with its compiled code cached. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { type Plugin, build } from 'esbuild';
import { analyse } from '../../../crawler/extract/analyse.js';
import { packageFile } from '../../../src/package-file.js';
import { COMMAND } from '../../measure.js';
import type { Question } from './remote-analyse.js';
import type { Life } from './victim.js';

export interface Victim {
  child: ChildProcess;
  ended: Promise<{ isKilled: boolean; stderr: string }>;
}

/** The first victim that lives to its end leaves the cache. */
const LOADER = `const fs = require('node:fs');
const cache = __dirname + '/victim.cache';
const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
const script = new (require('node:vm').Script)(fs.readFileSync(__dirname + '/victim.js', 'latin1'), { cachedData });
if (!cachedData) process.on('exit', () => {
  fs.writeFileSync(cache + process.pid, script.createCachedData());
  fs.renameSync(cache + process.pid, cache);
});
script.runInThisContext()(require('node:module').createRequire(${JSON.stringify(COMMAND)}), __dirname, {});`;
/** Victims die too young to gain from optimised code. The last flag is one that they would set later, spoiling the cache. */
const NODE_FLAGS = [
  '--no-opt',
  '--no-wasm-tier-up',
  '--single-threaded-gc',
  '--min-semi-space-size=16',
  '--heap-growing-percent=30',
];

const REMOTE_ANALYSIS: Plugin = {
  name: 'remote analysis',
  setup: (bundle) =>
    bundle.onResolve({ filter: /^\.\/analyse\.js$/ }, ({ importer }) =>
      importer.endsWith('extractor.ts') ? { path: packageFile('bench/crawl/simulation/remote-analyse.ts') } : undefined,
    ),
};

export async function prepareLauncher(folder: string): Promise<(life: Life) => Victim> {
  await build({
    entryPoints: [packageFile('bench/crawl/simulation/victim.ts')],
    outfile: join(folder, 'victim.js'),
    bundle: true,
    platform: 'node',
    format: 'cjs',
    external: [
      'libsql',
      'playwright-core',
      '@sparticuz/chromium',
      '@embedpdf/pdfium',
      'tinypool',
      'wink-*',
      'typescript',
    ],
    plugins: [REMOTE_ANALYSIS],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': JSON.stringify(pathToFileURL(COMMAND).href) },
    banner: { js: '(function (require, __dirname, module) {' },
    footer: { js: '})' },
    minifyWhitespace: true,
    legalComments: 'none',
    logLevel: 'error',
  });
  const loader = join(folder, 'loader.cjs');
  writeFileSync(loader, LOADER);
  return (life) => {
    const child = spawn(process.execPath, [...NODE_FLAGS, loader, JSON.stringify(life)], {
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      serialization: 'advanced',
    });
    // The victim may be dead by the time of the answer.
    child.on(
      'message',
      ({ id, task }: Question) => void analyse(task).then((analysis) => child.send({ id, analysis }, () => {})),
    );
    const ended = Promise.all([text(child.stderr as Readable), once(child, 'close')]).then(
      ([stderr, [status, signal]]) => {
        // A run that fails its seed exits with 1.
        if ((signal !== 'SIGKILL' && status !== 0 && status !== 1) || /^\s+at /m.test(stderr))
          throw new Error(`${life.command} crashed: ${stderr}`);
        return { isKilled: signal === 'SIGKILL', stderr };
      },
    );
    return { child, ended };
  };
}
