/** However a list is damaged, its entries are tidy, hold its text, and do not depend on how it was saved. */
import { expect, it, vi } from 'vitest';
import { looksLikeHeading } from '../../../src/read/list/features.js';
import { splitList } from '../../../src/read/list/split.js';
import { damagedText, expectOwnErrors } from '../../support/damage.js';
import { ENTRIES, wrapped } from './entries.js';

if (process.env.FUZZ) vi.setConfig({ testTimeout: 0 });

const SAMPLES = [
  `References\n\n${ENTRIES.join('\n')}`,
  wrapped(() => '', '    ').join('\n'),
  wrapped((i) => `${i + 1}. `).join('\n\n'),
  wrapped(() => '• ').join('\nPage 3\nSalt and tides\n'),
  ENTRIES.map((entry, i) => `[${i + 1}] ${entry}`).join(' '),
  '１．张明．潮汐与盐［M］．北京：海\n岸出版社，2004．\n②\n———. Ge-\nnetic drift. https://exam\nple.org/a-\nb\n\n7\n\nIbid., 7.',
  '1.\n-\n•\n[2]',
];
const PIECES = [
  ...'\n\t\f\v\x85\u2028\xad\u200b\u200e\u0301\u3000-–•[]().1 ',
  ...['\n\n', '-\n', '\xad\n', '\n12\n', '\n\n12\n\n', '\n2. ', '\n====\n', '\nPage 4\n', '\x1b[0m', 'http://', '𝒜'],
  ...['"', '\n> ', '\nb) ', 'ﬁ'],
];
const lists = damagedText(SAMPLES, PIECES, 12);
const lettersOf = (text: string) => text.normalize('NFD').replace(/\P{L}/gu, '');

it.each(['auto', 'lines'] as const)('gives tidy entries (%s)', (mode) => {
  expectOwnErrors(lists, 300, (list) => {
    for (const { text } of splitList(list, mode)) {
      expect(text).toMatch(/^[^\s\p{Cc}]+(?: [^\s\p{Cc}]+)*$/u);
      expect(text).toBe(text.normalize('NFC'));
    }
  });
});

it('leaves out only lines that could be headings or running heads', () => {
  expectOwnErrors(lists, 300, (list) => {
    const kept = lettersOf(splitList(list).reduce((all, { marker = '', text }) => all + marker + text, ''));
    const lines = list.split(/[\n\r\v\f\x85\u2028\u2029]/);
    for (const line of lines.filter((line) => list.indexOf(line.trim()) === list.lastIndexOf(line.trim()))) {
      const shown = splitList(line, 'lines').map(({ text }) => text);
      if (!shown.every(looksLikeHeading)) expect(kept).toContain(lettersOf(shown.join('')));
    }
  });
});

const SAVED = {
  CRLF: (list: string) => list.replaceAll('\n', '\r\n'),
  'a byte-order mark': (list: string) => `\ufeff${list}`,
  'no-break spaces': (list: string) => list.replaceAll(' ', '\xa0'),
  'decomposed accents': (list: string) => list.normalize('NFD'),
  'spaces at the ends of lines': (list: string) => list.replaceAll('\n', '  \n'),
  'blank lines at its ends': (list: string) => `\n\n${list}\n\n`,
};

it.each(Object.entries(SAVED))('gives the same entries with %s', (_, save) => {
  const withLineFeeds = lists.map((list) => list.replaceAll('\r', ''));
  expectOwnErrors(withLineFeeds, 60, (list) => expect(splitList(save(list))).toEqual(splitList(list)));
});
