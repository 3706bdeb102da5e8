import { expect } from 'vitest';
import { ARCHIVE_STYLE } from '../support/server.js';
import { ARTICLE, BOOK, eventually, PAGE, type Scenarios } from './setting.js';
import type { User } from './user.js';

const LIST = `1. ${BOOK}\n2. ${ARTICLE}`;
const labelled = (user: User, label: string) => user.page.locator(`.words [data-field=${label}]`).allTextContents();

export const editorScenarios: Scenarios = {
  async 'labels a reference from scratch by its keys, also after a click on the margin'({ open, server }) {
    const user = await open();
    await user.read(ARCHIVE_STYLE[0].text);
    await user.edit('Box 11');
    await user.page.locator('.parses button').nth(1).waitFor();
    await user.page.mouse.click(2, 300);
    await user.keys('2');
    await user.page.locator('.parses button:nth-of-type(2)[aria-pressed=true]').waitFor();
    await user.keys('Shift+End Delete Home Shift+ArrowRight n Shift+ArrowRight b j Control+z');
    await user.page.mouse.click(2, 300);
    await user.keys('Shift+ArrowRight Shift+ArrowRight t Shift+ArrowRight a d Enter');
    await user.sees('checked');
    expect((await server.call('GET /api/corrections')).json.items).toMatchObject([ARCHIVE_STYLE[0]]);
    expect((await user.download('Download')).text).toMatch(/author = \{Voss, Ida\}.*publisher = \{Skerry House\}/s);
  },

  async 'keeps a draft over another reference, another tab and a reload'({ open }) {
    const user = await open();
    await user.read(LIST);
    await user.edit('Brannigan');
    await user.label('Edinburgh', 'Press', 'series');
    await user.type(user.value('title'), 'Tidal wetlands');
    await user.edit('Lindqvist');
    await user.sees('unsaved', user.card('Brannigan'));
    await user.goTo('Learn');
    await user.page.reload();
    await user.goTo('Extract');
    await user.press('Copy for Zotero');
    await user.sees('without 1 unsaved correction');

    await user.edit('Brannigan');
    expect(await labelled(user, 'series')).toEqual(['Edinburgh: Firthside Press']);
    expect(await user.value('title').inputValue()).toBe('Tidal wetlands');
    await user.press(/^Cancel/);
    await user.sees(/^\d+%$/, user.card('Brannigan'));
  },

  async 'shows a slow save, keeps the draft if it fails, and closes no other editor'({ open }) {
    const user = await open();
    await user.read(LIST);
    await user.edit('Brannigan');
    await user.label('Edinburgh', 'Edinburgh', 'series');
    let release = await user.delay('corrections');
    await user.press(/^Save/);
    await user.sees('Saving…', user.editor);
    release(false);
    await user.sees('The server does not answer', user.editor);

    release = await user.delay('corrections');
    await user.press(/^Save/);
    await user.edit('Lindqvist');
    await user.sees('saving…', user.card('Brannigan'));
    await user.label('Sediment', 'budgets', 'note');
    release();
    await user.sees('checked', user.card('Brannigan'));
    expect(await labelled(user, 'note')).toEqual(['Sediment budgets']);
    expect(await user.page.locator('.editor:focus').count()).toBe(1);
  },

  async 'sets the type and edits, adds and clears values'({ open, snap }) {
    const user = await open();
    await user.read(`1. ${BOOK}\n2. ———. (2011). Salt in the garden. Edinburgh: Firthside Press.`);
    await user.edit('Brannigan');
    await user.label('Firthside', 'Press', 'container');
    await eventually(() => user.value('published in').inputValue()).toBe('Firthside Press');
    await user.choose(user.value('type'), 'Web page');
    await user.type(user.value('author'), 'Brannigan, Tess; "Tides, Inc."; et al.');
    await user.type(user.value('edition'), '');
    await user.choose(user.value('Add a field'), 'URL');
    await user.type(user.value('URL'), 'https://example.org/wetlands');
    await user.type(user.value('date'), '3 May 2009');
    await snap(user, 'values');
    await user.press(/^Save/);
    await user.sees('Write the date as 2019');
    await user.type(user.value('date'), '2009-05-03');
    await user.save();

    const author = [{ family: 'Brannigan', given: 'Tess' }, { literal: 'Tides, Inc.' }];
    const [edited, dash] = await user.records();
    const issued = { 'date-parts': [[2009, 5, 3]] };
    expect(edited).toMatchObject({
      type: 'webpage',
      author,
      issued,
      URL: 'https://example.org/wetlands',
      custom: { etAl: ['author'] },
    });
    expect([edited.edition, dash.author]).toEqual([undefined, author]);

    await user.press('Undo correction', user.card('Brannigan'));
    await user.sees('Book', user.card('Brannigan'));
    await user.press('Redo correction', user.card('Brannigan'));
    await user.sees('Web page', user.card('Brannigan'));
    expect((await user.records())[0]).toEqual(edited);
  },

  async 'marks a record as right just as it is shown, with what markup gave'({ open }) {
    const coins = '<span class="Z3988" title="ctx_ver=Z39.88-2004&amp;rft.genre=book&amp;rft.volume=2"></span>';
    const user = await open();
    await user.read(PAGE.replace('Firthside Press.', `$&${coins}`));
    const before = await user.records();
    expect(before[1].volume).toBe('2');
    await user.edit('Brannigan');
    await user.button(/^Mark as right/).waitFor();
    await user.save();
    await user.sees('checked', user.card('Brannigan'));
    expect(await user.records()).toEqual(before);
  },

  async 'offers the stored parse, and undoes by a button'({ open, server }) {
    const spans = [{ label: 'note', start: 0, end: BOOK.length - 1 }];
    await server.call('POST /api/corrections', { text: BOOK, spans });
    const user = await open();
    await user.read(BOOK);
    await user.edit('Brannigan');
    await user.page.locator('.parses button').nth(3).waitFor();
    expect(await user.page.locator('.parses [aria-pressed=true]').textContent()).toMatch(/^1Brannigan.*as it is$/);
    await user.label('The', 'wetlands', 'title');
    expect(await labelled(user, 'title')).toEqual(['The ecology of tidal wetlands']);
    await user.press(/^Undo/, user.editor);
    expect(await labelled(user, 'title')).toEqual([]);
  },
};
