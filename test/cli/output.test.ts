import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { expect, it, vi } from 'vitest';
import { packageFile } from '../../src/package-file.js';
import { refsift, startRefsift } from '../support/command.js';
import { folderWith } from '../support/folder.js';
import { startSite } from '../support/site.js';

const SAMPLE = readFileSync(packageFile('fixtures/sample-article.html'), 'utf8');
const INPUTS = {
  'page.html': SAMPLE,
  'list.txt': 'Brannigan, T. (2008). Tidal wetlands. Edinburgh: Firthside.\n'.repeat(500),
  'refsift.db': gunzipSync(readFileSync(packageFile('fixtures/formats/store-4.sqlite.gz'))),
};

it.each(['extract page.html', 'parse list.txt', 'export', 'export --what citations -f graphml', 'status'])(
  '%s ends quietly when its pipe is closed',
  async (call) => {
    const child = startRefsift(call.split(' '), { cwd: folderWith(INPUTS) });
    child.stdout.destroy();
    expect(await Promise.all([once(child, 'close'), text(child.stderr)])).toEqual([[0, null], '']);
  },
);

it.skipIf(process.platform === 'win32')('leaves the earlier file, and no other, when the disk fills', async () => {
  const cwd = folderWith({ 'list.txt': INPUTS['list.txt'], 'out.bib': 'earlier' });
  const command = [process.execPath, packageFile('dist/app/cli/main.js'), 'parse', 'list.txt', '-o', 'out.bib'];
  // A limit on the size of files stands in for the disk.
  const child = spawn('sh', ['-c', `trap '' XFSZ; ulimit -f 8; exec "$@"`, 'sh', ...command], { cwd });
  const [[status], stderr] = await Promise.all([once(child, 'close'), text(child.stderr)]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^refsift: cannot write out.bib: .*\n$/)]);
  expect([readdirSync(cwd), readFileSync(join(cwd, 'out.bib'), 'utf8')]).toEqual([['list.txt', 'out.bib'], 'earlier']);
});

it('leaves the earlier file, and no other, when it is interrupted', async () => {
  const site = await startSite({ '*': () => {} });
  const cwd = folderWith({ 'out.bib': 'earlier' });
  const child = startRefsift(['extract', site.url, '-o', 'out.bib'], { cwd });
  await vi.waitFor(() => expect(site.paths()).toHaveLength(1), 60_000);
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([130, null]);
  expect([readdirSync(cwd), readFileSync(join(cwd, 'out.bib'), 'utf8')]).toEqual([['out.bib'], 'earlier']);
});

it.each([
  ['missing.html', 'kept.html', 1, /left as it is/],
  ['kept.html', './kept.html', 2, /would overwrite/],
  ['kept.html', 'no/folder.bib', 1, /cannot write no\/folder.bib: no such file or folder/],
])('extract %s -o %s loses nothing', async (input, output, status, message) => {
  const cwd = folderWith({ 'kept.html': SAMPLE });
  expect(await refsift(['extract', input, '-o', output], { cwd })).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
  expect([readdirSync(cwd), readFileSync(join(cwd, 'kept.html'), 'utf8')]).toEqual([['kept.html'], SAMPLE]);
});

it('warns of an extension that names no format', async () => {
  const cwd = folderWith(INPUTS);
  const run = await refsift(['extract', 'page.html', '-o', 'out.xml'], { cwd });
  expect(run).toMatchObject({ status: 0, stderr: expect.stringMatching(/^refsift: .xml names no format.*\n$/) });
  expect(JSON.parse(readFileSync(join(cwd, 'out.xml'), 'utf8')).references).toHaveLength(6);
});
