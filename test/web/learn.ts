import { expect } from 'vitest';
import { refsift } from '../support/command.js';
import { ARCHIVE_STYLE } from '../support/server.js';
import type { Scenarios } from './setting.js';

export const learnScenarios: Scenarios = {
  async 'deletes one correction for a double click, undoes that, and edits it'({ open, server }) {
    const extra = { values: { type: 'manuscript' }, doc: 'archive.txt' };
    for (const one of ARCHIVE_STYLE.slice(0, 3)) await server.call('POST /api/corrections', { ...one, ...extra });
    const stored = async () => (await server.call('GET /api/corrections')).json.items;
    const user = await open('#learn');
    await user.button('Delete', user.card('Box 13')).dblclick({ delay: 100 });
    await user.sees('deleted', user.card('Box 13'));
    await user.sees('2 corrections');
    expect(await stored()).toHaveLength(2);
    await user.press('Undo', user.card('Box 13'));
    await user.sees('3 corrections');
    expect((await stored())[0]).toMatchObject({ ...ARCHIVE_STYLE[2], ...extra });

    await user.edit('Box 12');
    await user.label('Box', '12', 'series');
    await user.type(user.value('publisher'), 'Harbour Books Ltd');
    await user.save();
    await user.sees('Box 12', user.page.locator('.card [data-field=series]'));
    const line = JSON.parse((await user.download('Download as training data')).text.trim().split('\n')[2]);
    const values = { type: 'manuscript', publisher: 'Harbour Books Ltd' };
    expect(line).toMatchObject({ version: 2, text: ARCHIVE_STYLE[1].text, values, doc: 'archive.txt' });
  },

  async 'adapts to the corrections, and keeps that model over a restart with a token'(setting) {
    const unseen = ARCHIVE_STYLE.at(-1)!;
    const headers = { authorization: 'Bearer a-long-secret' };
    const parsed = async () =>
      (await setting.server.call('POST /api/parse', { references: [unseen.text] }, headers)).json.references[0].spans;
    for (const correction of ARCHIVE_STYLE.slice(0, -1)) {
      await setting.server.call('POST /api/corrections', { ...correction, values: { type: 'book' } });
    }
    const before = await parsed();
    expect(before).not.toEqual(unseen.spans);

    let user = await setting.open('#learn');
    await user.press('Adapt the parser');
    const accuracy = user.page.locator('tr', { hasText: 'Words labelled right' });
    // Six models are trained, which takes long on a busy machine.
    await accuracy.waitFor({ timeout: 180_000 });
    expect(await accuracy.locator('.better').count()).toBe(1);
    await user.press('Use this model');
    await user.sees('Adapted model 1 is in use');
    expect(await parsed()).toEqual(unseen.spans);
    const [model, data] = [
      await user.download('Download for --model'),
      await user.download('Download as training data'),
    ];
    expect(data.text.trim().split('\n')).toHaveLength(6);
    expect(await refsift(['evaluate', data.path, '--model', model.path])).toMatchObject({ status: 0 });

    await setting.restart({ REFSIFT_TOKEN: 'a-long-secret' });
    const statuses = ['/api/health', '/api/status', '/metrics'].map((path) => setting.server.statusWith(path, {}));
    expect(await Promise.all(statuses)).toEqual([200, 401, 401]);
    expect(await parsed()).toEqual(unseen.spans);
    user = await setting.open('#learn');
    await user.type(user.page.getByLabel('This server needs its token'), 'a-long-secret');
    await user.keys('Enter');
    await user.press('Switch back to the base model');
    await user.sees('The base model is in use');
    expect(await parsed()).toEqual(before);
  },
};
