import { expect, it } from 'vitest';
import { crawl, enrichReferences, exportPages, linkDatabase } from '../crawler/index.js';
import { extractReferences, formatReferences, linkReferences, loadModel, parseReferences } from '../src/index.js';

const LIST = 'Brannigan, T. (2008). Tidal wetlands. Edinburgh: Firthside.';
const LOOPBACK = 'http://127.0.0.1:1/';

it.each([
  ['null as options', () => parseReferences(LIST, null), 'the options must be an object'],
  ['a URL as options', () => extractReferences('<p>A page', LOOPBACK), 'such as { url }'],
  ['a URL as a page', () => extractReferences(LOOPBACK), 'not its URL or path'],
  ['a path as a page', () => extractReferences('saved/article.html'), 'not its URL or path'],
  ['a record without an id', () => formatReferences([{ csl: {} }], 'bibtex'), 'takes a list of references'],
  ['texts to link', () => linkReferences([LIST]), 'takes a list of references'],
  ['texts to enrich', () => enrichReferences([LIST], { baseUrl: LOOPBACK }), 'takes a list of references'],
  ['bare seeds', () => crawl([LOOPBACK]), 'such as { seeds: [url] }'],
  ['a bare database to link', () => linkDatabase('journal.db'), 'such as { db }'],
  ['a bare database to export', () => exportPages('journal.db').next(), 'such as { db }'],
])('refuses %s', async (_, call, message) => {
  await expect(async () => call()).rejects.toMatchObject({ code: 'usage', message: expect.stringContaining(message) });
});

it('says that a model is a folder', () => {
  expect(() => loadModel('models')).toThrow('models: it is a folder');
});

it.each(['jsonl', 'csl', 'bibtex', 'ris', 'csv', 'text'])('writes linked works as %s', (format) => {
  const written = formatReferences(linkReferences(parseReferences(LIST)), format);
  expect(written).toContain('Tidal wetlands');
  expect(written).not.toContain('undefined');
});
