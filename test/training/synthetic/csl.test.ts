import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { align } from '../../../training/synthetic/csl/align.js';
import { styleEngine } from '../../../training/synthetic/csl/engine.js';
import { locateDate } from '../../../training/synthetic/csl/locate-value.js';
import { syntheticLists } from '../../../training/synthetic/index.js';
import { fieldsOf, STYLE, writeDataFolder } from './data-folder.js';

const folder = writeDataFolder();
afterAll(() => rmSync(folder, { recursive: true }));

function print(items, style = STYLE) {
  const engine = styleEngine(style, 'en-US', join(folder, 'csl/locales'));
  return engine.render(items).map((rendering, i) => align(rendering!, items[i], { etAl: engine.etAl, months: [] }));
}

const [marlowe, okafor, quill] = [
  { family: 'Marlowe', given: 'Edith' },
  { family: 'Okafor', given: 'Tobias' },
  { family: 'Quill', given: 'Ada' },
];
const book = { type: 'book', title: 'Silt & sand', issued: { 'date-parts': [[1999]] } };

describe('references printed in a CSL style', () => {
  it('have their values labelled, without list number and cue words', () => {
    const [chapter] = print([
      {
        ...book,
        type: 'chapter',
        author: [marlowe, okafor, quill],
        editor: [okafor, quill],
        'container-title': 'Whose harbour?',
        edition: '2',
        volume: '4',
        page: '10-19',
        publisher: 'Tern',
        DOI: '10.5555/silt',
      },
    ]);
    expect(chapter!.text).toBe(
      'Marlowe, E. et al. (1999). “Silt & Sand.” In edited by Tobias Okafor and Ada Quill. Whose harbour? 2nd ed. vol. 4. pp. 10–19. Tern. doi:10.5555/silt.',
    );
    expect(fieldsOf(chapter!)).toEqual([
      ['author', 'Marlowe, E. et al.'],
      ['date', '1999'],
      ['title', 'Silt & Sand'],
      ['editor', 'Tobias Okafor and Ada Quill'],
      ['container', 'Whose harbour?'],
      ['edition', '2nd ed.'],
      ['volume', '4'],
      ['pages', '10–19'],
      ['publisher', 'Tern'],
      ['identifier', 'doi:10.5555/silt'],
    ]);
    const styled = chapter!.styles!.map(({ style, start, end }) => [style, chapter!.text.slice(start, end)]);
    expect(styled).toEqual([
      ['italic', 'Whose harbour?'],
      ['bold', '4'],
    ]);
  });

  it('call editors in the place of authors editors', () => {
    const [edited] = print([{ ...book, editor: [marlowe, okafor] }]);
    expect(edited!.text).toContain('(Eds.)');
    expect(fieldsOf(edited!)[0]).toEqual(['editor', 'Marlowe, E. and Okafor, T.']);
  });

  it('give no span to the dash for a repeated author', () => {
    const [, second] = print([
      { ...book, author: [quill] },
      { ...book, author: [quill] },
    ]);
    expect(second!.text).toMatch(/^———/);
    expect(second!.spans.map(({ label }) => label)).toEqual(['date', 'title']);
  });

  it('are dropped when the style adds a field of its own', () => {
    const style = STYLE.replace('<text variable="DOI"', '<text value="PhD thesis"/><text variable="DOI"');
    expect(print([{ ...book, author: [quill] }], style)).toEqual([undefined]);
  });
});

it.each([
  ['Published online May 3, 2020.', 'May 3, 2020'],
  ['（2020年5月3日）', '2020年5月3日'],
  ['2020年', '2020'],
])('finds the date in %s', (text, date) => {
  expect(text.slice(...locateDate(text, ['may'])!)).toBe(date);
});

it('says so when no style has a bibliography', () => {
  writeFileSync(join(folder, 'csl/styles/small.csl'), '<style/>');
  expect(() => syntheticLists(folder, { seed: 1, references: 10, cslShare: 1 })).toThrow('No CSL style');
});
