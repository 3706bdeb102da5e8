/**
 * fixtures/formats/harvest-4 is what version 0.1.0 left of four jobs, each with two articles of three references:
 * "delivered" ended well, "unwritten" was killed just before its export appeared, "taken" just after, whereupon a
 * reader took the file away, and "stopped" was killed between its articles.
 */
import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it, vi } from 'vitest';
import { readConfig } from '../../../crawler/harvest/config.js';
import { harvest } from '../../../crawler/harvest/harvest.js';
import { readStatus } from '../../../crawler/harvest/status.js';
import type { StoredPage } from '../../../crawler/index.js';
import { openDatabase } from '../../../crawler/store/sqlite-library.js';
import { withStore } from '../../../crawler/store/store.js';
import { packageFile } from '../../../src/package-file.js';
import { folderWith } from '../../support/folder.js';
import { article, hub } from '../../support/journal.js';
import { type Route, startSite } from '../../support/site.js';

const ORIGIN = 'http://127.0.0.1:42013';
const OLD_FOLDER = '/tmp/refsift-harvest-4';
const JOBS = ['delivered', 'unwritten', 'taken', 'stopped'];

async function copyOfHarvest(): Promise<string> {
  const folder = folderWith();
  cpSync(packageFile('fixtures/formats/harvest-4'), folder, { recursive: true });
  writeFileSync(join(folder, 'refsift.db'), gunzipSync(readFileSync(join(folder, 'store.sqlite.gz'))));
  const database = await openDatabase(join(folder, 'refsift.db'));
  database.prepare('update runs set export_path = replace(export_path, ?, ?)').run([OLD_FOLDER, folder]);
  database.close();
  return folder;
}

it('goes on with a harvest of schema 4, and exports just what that had not', async () => {
  const routes: Record<string, Route> = {};
  for (const [index, job] of JOBS.entries()) {
    routes[`${ORIGIN}/${job}/`] = hub(`/${job}/1`, `/${job}/2`);
    for (const n of [1, 2]) routes[`${ORIGIN}/${job}/${n}`] = article(10 * index + n, { references: 3 });
  }
  routes[`${ORIGIN}/delivered/2`] = article(2, { references: 4 });
  // The stored URLs have a port of their own, so the site answers as the jobs' proxy.
  vi.stubEnv('SITE_PROXY', (await startSite(routes)).url);
  const folder = await copyOfHarvest();
  const config = readConfig(join(folder, 'config.json'));

  const status = await withStore(config.db, async (store) => {
    for (let run = 0; run < 2; run++) await harvest(store, config, { once: true, force: true, threads: 1 });
    return readStatus(store);
  });
  expect(status).toMatchObject({ articles: 8, references: 25, doubtful: { total: 0 }, gone: { total: 0 } });
  const contents = readdirSync(join(folder, 'new')).map((name) => {
    const lines = readFileSync(join(folder, 'new', name), 'utf8').match(/.+/g) ?? [];
    return [name.replace(/-\d+/, '-N'), lines.map((line) => (JSON.parse(line) as StoredPage).references.length)];
  });
  expect(Object.fromEntries(contents)).toEqual({
    'delivered.jsonl': [3, 3],
    'delivered-N.jsonl': [1],
    'unwritten.jsonl': [3, 3],
    'stopped.jsonl': [3, 3],
  });
});
