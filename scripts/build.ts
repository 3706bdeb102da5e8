/** Builds `dist/`: the WebAssembly modules, and one bundle for each entry point and worker thread. */
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { buildWasm } from './build-wasm.js';

const ENTRY_POINTS = ['src/index.ts', 'crawler/index.ts', 'app/cli/main.ts'];

function workerFiles(): string[] {
  return ['src', 'crawler', 'app'].filter(existsSync).flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.worker.ts'))
      .map((file) => join(folder, file)),
  );
}

async function bundle(): Promise<void> {
  rmSync('dist/chunks', { recursive: true, force: true });
  await build({
    entryPoints: [...ENTRY_POINTS.filter(existsSync), ...workerFiles()],
    outdir: 'dist',
    outbase: '.',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    target: 'node20',
  });
}

async function bundleWebPage(): Promise<void> {
  await build({
    entryPoints: ['main.tsx', 'style.css', 'index.html', 'icon.svg'].map((file) => join('app/web', file)),
    outdir: 'dist/web',
    loader: { '.html': 'copy', '.svg': 'copy' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    banner: { js: '/*! Includes Preact (https://preactjs.com), under the MIT licence, © Jason Miller. */' },
  });
}

await buildWasm();
await Promise.all([bundle(), bundleWebPage()]);
