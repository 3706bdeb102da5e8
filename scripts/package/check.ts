/**
 * Checks the package as users get it: packed, and installed in an empty folder with and without its optional browser.
 *   --git           installs from this repository's last commit, and not from the tarball
 *   --node PROGRAM  also runs it on this Node; repeatable
 *   --update-types  accepts a change of the public types
 */
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { packageFile } from '../../src/package-file.js';
import { publicTypes } from './public-types.js';
import { compileConsumer, run, tryInstalled, type Abilities } from './try-installed.js';

const ROOT = packageFile('.');
const TYPES_SNAPSHOT = packageFile('fixtures/public-types.txt');

const { values: flags } = parseArgs({
  options: { git: { type: 'boolean' }, node: { type: 'string', multiple: true }, 'update-types': { type: 'boolean' } },
});

function currentTypes(): string {
  return publicTypes({
    refsift: packageFile('dist/types/src/index.d.ts'),
    'refsift/crawler': packageFile('dist/types/crawler/index.d.ts'),
  });
}

async function pack(folder: string): Promise<string> {
  await run('npm', ['pack', '--pack-destination', folder], ROOT);
  const tarball = join(folder, readdirSync(folder)[0]);
  await run('npx', ['--no', 'publint', 'run', tarball, '--strict'], ROOT);
  const isUnchanged = currentTypes() === readFileSync(TYPES_SNAPSHOT, 'utf8');
  assert(isUnchanged, 'The public types have changed. Run this with --update-types, and review the difference.');
  console.log('ok: publint and the public types');
  return tarball;
}

function checkReadmeLinks(installed: string): void {
  const links = readFileSync(join(installed, 'README.md'), 'utf8').match(/(?<=\]\()(?!https?:)[^)#]+/g) ?? [];
  const dead = links.filter((link) => !existsSync(join(installed, link)));
  assert(links.length > 0 && dead.length === 0, `The installed README has dead links, or none: ${dead.join(', ')}`);
}

async function install(folder: string, npmArgs: readonly string[]): Promise<string> {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{}');
  await run('npm', ['install', '--prefer-offline', '--no-audit', ...npmArgs], folder);
  await compileConsumer(folder);
  return folder;
}

async function tryOnEachNode(name: string, folder: string, abilities: Abilities): Promise<void> {
  for (const node of [process.execPath, ...(flags.node ?? []).map((path) => resolve(path))]) {
    await tryInstalled(folder, node, abilities);
    console.log(`ok: ${name}, on Node ${(await run(node, ['-v'], folder)).trim()}`);
  }
}

async function check(scratch: string): Promise<void> {
  const source = flags.git ? [`git+${pathToFileURL(ROOT)}`] : [await pack(scratch), '--ignore-scripts'];
  const whole = await install(join(scratch, 'whole'), source);
  checkReadmeLinks(join(whole, 'node_modules/refsift'));
  await tryOnEachNode('whole', whole, { browser: 'any', crawls: true });
  if (flags.git) return;
  if (process.platform === 'linux' && process.arch === 'x64') {
    await tryOnEachNode('with the bundled browser', whole, { browser: 'bundled', crawls: true });
  }
  rmSync(join(whole, 'node_modules/@sparticuz'), { recursive: true, force: true });
  await tryOnEachNode('without a browser', whole, { browser: 'none', crawls: true });
  // This also leaves out SQLite's native library, which Node 20 has no stand-in for.
  const lean = await install(join(scratch, 'lean'), [...source, '--omit=optional']);
  await tryOnEachNode('with --omit=optional', lean, { browser: 'none', crawls: false });
}

if (flags['update-types']) {
  await run('npm', ['run', 'build:types'], ROOT);
  writeFileSync(TYPES_SNAPSHOT, currentTypes());
} else {
  const scratch = mkdtempSync(join(tmpdir(), 'refsift-package-'));
  await check(scratch).finally(() => rmSync(scratch, { recursive: true, force: true }));
}
