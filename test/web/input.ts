import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { docxOf, heading, paragraph, runs } from '../support/docx.js';
import { folderWith } from '../support/folder.js';
import { paperOf, PDF_WORKS } from '../support/pdf.js';
import { ARCHIVE_STYLE, DOUBTFUL_BYTES } from '../support/server.js';
import { startSite } from '../support/site.js';
import { ARTICLE, BOOK, eventually, PAGE, type Scenarios } from './setting.js';

const ODD = ARCHIVE_STYLE[0].text;
const numbered = (texts: string[]) => texts.map((text, i) => `${i + 1}. ${text}`).join('\n');

export const inputScenarios: Scenarios = {
  async 'stores nothing by Enter after a paste, and reads each further paste'({ open, server }) {
    const user = await open();
    await user.page.keyboard.type('References');
    await user.keys('Enter');
    expect([await user.box.inputValue(), await user.page.getByLabel('Results').count()]).toEqual(['References\n', 0]);

    await user.read(BOOK);
    await user.paste(ARTICLE);
    await eventually(() => user.texts()).toEqual([ARTICLE]);
    await user.keys('Enter Enter');
    expect(await user.box.inputValue()).toBe(`${ARTICLE}\n\n`);
    expect((await server.call('GET /api/corrections')).json.total).toBe(0);

    await user.press('RIS');
    await user.paste(BOOK);
    await eventually(() => user.texts()).toEqual([BOOK]);
    await user.press('Copy for Zotero');
    await user.sees('Copied 1 reference as RIS');
    expect(await user.page.evaluate(() => navigator.clipboard.readText())).toContain('TI  - The ecology of tidal');
  },

  async "keeps the source's order, but for the entries that need a look"({ open }) {
    const sure = [ARTICLE, ARTICLE.replace('Lindqvist', 'Moreau').replace('(3)', ''), PDF_WORKS[0]];
    const user = await open();
    await user.read(numbered(sure));
    expect(await user.texts()).toEqual(sure);
    await user.paste(numbered([...sure, ODD]));
    await eventually(() => user.texts()).toEqual([ODD, ...sure]);
    expect((await user.records())[0].author[0].family).toBe('Lindqvist');
  },

  async 'reads several URLs, and names the one that fails'({ open }) {
    const site = await startSite({ '/a': PAGE, '/b': PAGE.replace('Brannigan', 'Haddad') });
    const user = await open();
    await user.paste(['a', 'gone', 'b'].map((path) => `${site.url}/${path}`).join('\n'));
    await user.sees(/^12 references · from 2 sources · 1 not read/);
    await user.sees('404', user.page.getByRole('region', { name: `${site.url}/gone` }));
    const card = user.card('Lindqvist');
    expect(await card.getByRole('link').getAttribute('href')).toBe('https://doi.org/10.5555/jep.2019.0423');
    await user.press('cited in 1 sentence', card);
    await user.sees('A marsh keeps pace with the sea');
    expect(await user.records()).toHaveLength(12);
  },

  async 'reads every dropped file under its name, or says why not'({ open }) {
    const site = await startSite({ '/': PAGE });
    const markup = '&lt;img src=x onerror=alert(1)&gt; as';
    const files = {
      'saved.gz': gzipSync(PAGE.replace('Creeks as', markup).replace('<main>', '<main><script>alert(2)</script>')),
      'list.txt.gz': gzipSync(`${ARTICLE}\n${BOOK}`),
      'paper.pdf': paperOf(),
      'draft.docx': docxOf(
        heading('References') +
          PDF_WORKS.slice(0, 5)
            .map((work) => paragraph(runs(work)))
            .join(''),
      ),
      'legacy.txt': DOUBTFUL_BYTES,
      'urls.txt': `${site.url}/\n`,
      'zotero.txt': '"Key","Author","Title"\n"A1","Voss, Ida","Mud"\n',
      'rows.csv': 'Voss I,1987,Mud\nLund E,2011,Salt\n',
      'library.xml': '<?xml version="1.0" encoding="UTF-8"?><xml><records><record/></records></xml>',
      'tagged.enw': '%0 Book\n%T Mud\n',
      'empty.html': '',
    };
    const folder = folderWith({ ...files, 'papers/a.html': PAGE });
    const user = await open();
    await user.drop([...Object.keys(files), 'papers'].map((name) => join(folder, name)));
    await user.sees(/^28 references · from 6 sources · 6 not read/);
    const source = (name: string) => user.page.getByRole('region', { name });
    const expected = {
      'saved.gz': '6 references',
      'list.txt.gz': '2 references',
      'paper.pdf': '8 references',
      'draft.docx': '5 references',
      'legacy.txt': /"Peña".*"Peńa"/,
      [site.url]: '6 references',
      'zotero.txt': 'CSV',
      'rows.csv': 'is a table (CSV',
      'library.xml': 'EndNote',
      'tagged.enw': 'EndNote',
      'empty.html': 'is empty',
      papers: 'is a folder',
    };
    for (const [name, text] of Object.entries(expected)) await user.sees(text, source(name));

    await user.press('6 references', source('saved.gz'));
    await user.sees('<img src=x onerror=alert(1)>');
    expect(await user.page.locator('main img, main script').count()).toBe(0);
  },

  async 'cuts a list anew without losing removals, and forgets a file for an emptied box'({ open }) {
    const wrapped = `${BOOK}\n\n${ARTICLE.replace('of salt', 'of\nsalt')}`;
    const user = await open();
    await user.page.locator('[type=file]').setInputFiles(join(folderWith({ 'mine.txt': wrapped }), 'mine.txt'));
    await user.sees('mine.txt');
    await user.press('Remove', user.card('Brannigan'));
    await user.press(user.page.getByLabel('One reference a line'));
    await user.sees(/^2 references/);
    expect(await user.card('Brannigan').getAttribute('class')).toContain('removed');

    await user.paste(ODD);
    await eventually(() => user.texts()).toEqual([ODD]);
    await user.type(user.box, '');
    await user.press('Find references');
    await user.press('Back to mine.txt');
    await user.sees(/^2 references/);
    expect(await user.card('Brannigan').getAttribute('class')).toContain('removed');
  },
};
