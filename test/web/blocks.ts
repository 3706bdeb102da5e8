import { expect } from 'vitest';
import { eventually, PAGE, type Scenarios } from './setting.js';
import type { User } from './user.js';

const block = (user: User, text: string) => user.page.locator('.block', { hasText: text });
const tick = (user: User, text: string) => user.press(block(user, text).getByRole('checkbox'));
const counts = (user: User, count: number) => user.sees(new RegExp(`^${count} references`));
const titles = async (user: User) => (await user.records()).map(({ title }: { title?: string }) => title);

const NOTES = [
  'See Helen Varga, <i>Mills of the Lower Danube</i> (Oxford: Clarendon Press, 1994), 45; and Owen Prichard, ' +
    '<i>Grain and Credit in Wallachia</i> (Leeds: Reed House, 2003), 110.',
  'Prichard, <i>Grain and Credit</i>, 90.',
  'Uta Brandt, <i>Weirs and Their Keepers</i> (London: Harbour Academic, 2011), 12.',
  'Ibid., 14.',
  'Okafor, op. cit., p. 7.',
];
const calls = NOTES.map((_, i) => `<p>The tolls rose in every dry year.<sup><a href="#n${i}">${i + 1}</a></sup></p>`);
const notes = NOTES.map((note, i) => `<li id="n${i}">${note}</li>`);
const ESSAY = `<!doctype html><title>Tolls</title><h1>Tolls</h1>${calls.join('')}<h2>Notes</h2><ol>${notes.join('')}</ol>`;

export const blockScenarios: Scenarios = {
  async 'adds a block within its list, and keeps added and removed ones over a reload'({ open }) {
    const user = await open();
    await user.read(PAGE.replace('<footer>', '<nav>———. Salt. Edinburgh: Firthside, 2011.</nav><footer>'));
    await user.sees('References', user.card('Brannigan'));
    await user.press('Page blocks');
    await tick(user, 'Brannigan');
    await counts(user, 5);

    const release = await user.delay('parse');
    await tick(user, '———');
    await user.sees('Reading…', block(user, '———'));
    release(false);
    await user.sees('The server does not answer', block(user, '———'));
    await tick(user, '———');
    await counts(user, 6);

    await user.press(user.page.getByLabel('One reference a line'));
    await user.page.reload();
    const records = await user.records();
    expect(records.map(({ author }: { author: { family?: string }[] }) => author[0].family)).toEqual([
      'Lindqvist',
      'Moreau',
      undefined,
      'Zhou',
      'Sæther',
      'Sæther',
    ]);
  },

  async 'joins lines, takes one out, and splits a reference'({ open, snap }) {
    const user = await open();
    await user.read(PAGE);
    const before = await titles(user);
    await user.press('Page blocks');
    await user.press('Join to the one above', block(user, 'Moreau'));
    await counts(user, 5);
    await user.press('Join to the one above', block(user, 'Commission'));
    await counts(user, 4);
    await snap(user, 'joined');
    await tick(user, 'Moreau');
    await user.page.locator('.block:not(.taken)', { hasText: 'Moreau' }).waitFor();
    await user.press('Begin a reference here', block(user, 'Commission'));
    await counts(user, 5);
    expect(await titles(user)).toEqual(before.toSpliced(2, 1));

    await user.press('Split or trim', block(user, 'Zhou'));
    const lines = ['Zhou, W. (2022). Tidal channels. London: Harbour.', 'Silva, A. (2020). Mud. London: Harbour.'];
    await user.type(block(user, 'Zhou').getByRole('textbox'), lines.join('\n'));
    await user.press('Apply');
    await counts(user, 6);
    expect((await titles(user)).slice(3, 5)).toEqual(['Tidal channels', 'Mud']);
    await user.press('Undo');
    await counts(user, 5);
    await user.press('As listed');
    await eventually(async () => (await user.texts())[1]).toMatch(/^Brannigan.*Firthside Press\.$/);
  },

  async 'takes a line out of a reference that the page prints on several'({ open }) {
    const user = await open();
    await user.read(PAGE.replace(/(\(\d{4}\)\.) /g, '$1<br>').replace('(2nd ed.). ', '(2nd ed.).<br>'));
    await counts(user, 6);
    await user.press('Page blocks');
    await tick(user, 'Edinburgh');
    await user.page.locator('.block:not(.taken)', { hasText: 'Edinburgh' }).waitFor();
    await user.press('As listed');
    expect((await user.texts())[1]).toBe('Brannigan, T. (2008). The ecology of tidal wetlands (2nd ed.).');
    await user.sees('cited in 1 sentence', user.card('Brannigan'));
  },

  async 'shows mentions and unresolved citations, and keeps them when a note is trimmed'({ open }) {
    const user = await open();
    await user.read(ESSAY);
    await user.press('Page blocks');
    await user.press('Split or trim', block(user, 'Varga'));
    const box = block(user, 'Varga').getByRole('textbox');
    await user.type(box, (await box.inputValue()).replace('Clarendon Press', 'Clarendon'));
    await user.press('Apply');
    await box.waitFor({ state: 'detached' });
    await user.press('As listed');
    await user.sees('Notes · 1', user.card('Oxford: Clarendon, 1994'));
    await user.sees('at 110', user.card('Prichard'));
    await user.press('1 mention', user.card('Prichard'));
    await user.sees(/^2 Prichard, Grain and Credit, 90\.? at 90$/);
    await user.press(user.page.locator('summary', { hasText: '1 unresolved citation' }));
    await user.sees(/^5 Okafor, op\. cit\./);
    const pages = (await user.records()).map(({ page }: { page?: string }) => page);
    expect(pages).toEqual([undefined, undefined, undefined]);
  },
};
