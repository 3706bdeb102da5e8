import { expect, it } from 'vitest';
import { refsift } from '../support/command.js';
import { cslItems } from '../support/csl-schema.js';
import { folderWith } from '../support/folder.js';

const ARTICLE =
  'Moreau, C., & Tanabe, H. (2015). Creeks as conveyors of mud. Coastal Sediment Research, 16(1), 87-112.';
const BOOK = 'Brannigan, T. (2008). The ecology of tidal wetlands. Edinburgh: Firthside Press.';

it('writes a line for each non-blank line of standard input', async () => {
  const run = await refsift(['parse', '-', '--split', 'lines'], { input: `${ARTICLE}\r\n\r\n???\r\n${BOOK}` });
  expect(run).toMatchObject({ status: 0, stderr: '' });
  expect(run.records().map(({ text }) => text)).toEqual([ARTICLE, '???', BOOK]);
  expect(cslItems.parse(run.records().map(({ csl }) => csl))[0]).toMatchObject({ volume: '16', page: '87-112' });
});

it.each(['1', '2'])('goes on past a bad file, in order, on %s threads', async (threads) => {
  const cwd = folderWith({ 'a.txt': ARTICLE, 'b.pdf': '%PDF-1.7', 'c.txt': BOOK, 'empty.txt': '' });
  const run = await refsift(['parse', 'a.txt', 'b.pdf', 'no.txt', '.', 'empty.txt', 'c.txt', '--threads', threads], {
    cwd,
  });
  expect(run.status).toBe(1);
  expect(run.records().map(({ text }) => text)).toEqual([ARTICLE, BOOK]);
  expect(run.stderr).toMatch(
    /^refsift: b.pdf: .*PDF.*\nrefsift: no.txt: no such file.*\nrefsift: \.: it is a folder\nrefsift: empty.txt: the list is empty\n$/,
  );
});

it('gives alternatives, and leaves out what it is unsure of', async () => {
  const input = `${ARTICLE}\nand so 12 on, 7 to: the 3 end; of (it`;
  const all = (await refsift(['parse', '-', '--split', 'lines', '--n-best', '3'], { input })).records();
  expect(all[1].alternatives).toHaveLength(3);
  const between = String((all[0].confidence + all[1].confidence) / 2);
  const kept = (await refsift(['parse', '-', '--split', 'lines', '--min-confidence', between], { input })).records();
  expect(kept.map(({ text }) => text)).toEqual([ARTICLE]);
});

it.each(['parse', 'extract'])('%s reports a bad model once', async (command) => {
  const cwd = folderWith({ a: ARTICLE, 'bad.model': 'no model' });
  const run = await refsift([command, 'a', 'a', '--model', 'bad.model'], { cwd });
  expect(run).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(/^refsift: .*bad\.model.*\n$/) });
});
