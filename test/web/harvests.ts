import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { markGone, NOT_FOUND, raiseDoubt } from '../../crawler/store/doubts.js';
import { withStore } from '../../crawler/store/store.js';
import { refsift, startRefsift } from '../support/command.js';
import { folderWith } from '../support/folder.js';
import { startSite } from '../support/site.js';
import { PAGE, type Scenarios } from './setting.js';

/** An article that shares nothing with the sample but its layout. */
const article = (name: string) => PAGE.replaceAll('nte.2024', name).replaceAll('Winter storms', name);

export const harvestScenarios: Scenarios = {
  async 'tells how each harvest stands'({ db, open, server }) {
    const lost = Array.from(
      { length: 101 },
      (_, i) => `/lost-${i.toString(26).replace(/\d/g, (n) => 'qrstuvwxyz'[+n])}`,
    );
    const site = await startSite({
      '/good': article('good').replace('<footer>', '<a href="/good/barred">More</a><footer>'),
      '/unwritten': article('unwritten'),
      '/slow': () => {},
      '/robots.txt': 'User-agent: *\nDisallow: /good/barred',
    });
    const job = (name: string, more: object = {}) => {
      const times = { schedule: '0 6 1 1 *', timeZone: 'Europe/Berlin' };
      return {
        name,
        seeds: [`${site.url}/${name}`],
        include: [`/${name}*`],
        delayMs: 0,
        render: 'never',
        ...times,
        ...more,
      };
    };
    const folder = folderWith({ taken: 'a file where a folder should be' });
    const config = join(folder, 'harvest.json');
    const harvest = (jobs: object[]) => {
      writeFileSync(config, JSON.stringify({ version: 1, jobs }));
      return ['harvest', '--config', config, '--db', db, '--once', '--threads', '1'];
    };
    const seeds = lost.map((path) => site.url + path);
    await refsift(
      harvest([
        job('good', { export: 'good.bib' }),
        job('unwritten', { export: 'taken/new.bib' }),
        job('lost', { seeds }),
        job('missing'),
      ]),
    );
    const running = startRefsift(harvest([job('good'), job('slow')]));
    onTestFinished(async () => void (running.kill('SIGKILL') && (await once(running, 'close'))));
    const [page] = (await server.call('GET /api/pages')).json.items;
    await withStore(db, (store) =>
      store.write(async (to) => {
        await markGone(to, page.id, Date.UTC(2020, 4, 1, 20));
        await raiseDoubt(to, { url: `${site.url}/thin`, finding: NOT_FOUND, message: 'it has lost its list' }, 1, 0);
      }),
    );

    const user = await open('#harvests');
    const shows = (name: string, text: string | RegExp) =>
      user.sees(text, user.page.getByRole('article', { name, exact: true }));
    await shows('slow', 'running');
    await user.sees('All times are in Asia/Tokyo');
    await shows('slow', /^Next run 1 Jan \d{4}, 14:00$/);
    await shows('good', /^finished$/);
    await shows('good', '1 skipped (robots)');
    await shows('good', join(folder, 'good.bib'));
    await shows('unwritten', /^export failed$/);
    await shows('unwritten', /Its export failed: .*taken/);
    await shows('missing', /^failed$/);
    expect(await user.page.getByText('no longer in the config').count()).toBe(3);
    for (const title of ['1 doubtful page', '1 article gone', '101 failures']) {
      await user.press(user.page.locator('summary', { hasText: title }));
    }
    await user.sees('it has lost its list');
    await user.sees('since 2 May 2020, 05:00');
    await shows('lost', 'Only 100 of them are listed here');
  },
};
