/** Works that are easily taken for each other, and are not the same. */
import { pick, type Random, shuffled } from '../../src/random.js';
import { between, weighted } from '../synthetic/chance.js';
import type { Work } from '../synthetic/work.js';

export const SIBLING_KINDS = ['parts', 'edition', 'nearTitle', 'notice', 'sameJournal', 'version', 'namesake'] as const;
export type SiblingKind = (typeof SIBLING_KINDS)[number];

/** `other` is an unrelated work to borrow from. */
type Maker = (work: Work, other: Work, random: Random) => [Work, Work];

const PARTS = [
  ['. Part I', '. Part II'],
  [', part 1', ', part 2'],
  [' I', ' II'],
  ['. I', '. II'],
  [': Part one', ': Part two'],
  [' (1)', ' (2)'],
  ['. II', '. III'],
  ['', ' II'],
  ['', '. Part 2'],
];
const NOTICES = ['Comment on “%”', 'Erratum: %', 'Reply to “%”', 'Correction to: %', '%: a reply', 'Corrigendum to %'];
const NUMERALS = [
  ['1', '2'],
  ['A', 'B'],
  ['II', 'III'],
  ['1990', '2000'],
  ['2014', '2015'],
];

/** The same people's next publication in the same place: some years on, or in the same volume. */
function later(work: Work, random: Random): Work {
  const years = pick(work.kind === 'article' ? [0, 0, 1, 1, 2, 4] : [0, 1, 1, 2, 3, 5], random);
  const [first, last] = (work.pages ?? []).map(Number);
  const start = years === 0 && last && random() < 0.5 ? last + 1 : (first || 0) + between(30, 900, random);
  const end = work.pages?.[1] && String(start + between(2, 20, random));
  return {
    ...work,
    issued: [work.issued[0] + years, between(1, 12, random), work.issued[2]],
    volume: work.volume && String(Number(work.volume) + years),
    issue: work.issue && (start === last + 1 ? work.issue : String(between(1, 12, random))),
    pages: work.pages && [String(start), end],
    number: work.number && String(between(1000, 2000, random)),
    url: work.url && `${work.url}/${between(2, 99, random)}`,
  };
}

function wordsIn(title: string): string[] {
  return title.includes(' ') ? title.split(' ') : (title.match(/.{1,2}/gu) ?? []);
}

function nearTitles(title: string, other: string, random: Random): [string, string] {
  const [words, borrowed] = [wordsIn(title), wordsIn(other)];
  const space = title.includes(' ') ? ' ' : '';
  const isLong = (word: string): boolean => word.length > (space ? 4 : 1) && !title.includes(word);
  const strange = pick(borrowed.filter(isLong), random) ?? 'revisited';
  const at =
    pick(
      [...words.keys()].filter((i) => words[i].length > (space ? 3 : 1)),
      random,
    ) ?? 0;
  const replaced = (count: number, ...others: string[]): string =>
    [...words.slice(0, at), ...others, ...words.slice(at + count)].join(space);
  const ending = borrowed.slice(-between(2, 4, random));
  const [one, two] = pick(NUMERALS, random).map((numeral) => replaced(1, words[at], numeral));
  const titles: Record<string, [string, string]> = {
    changed: [title, replaced(1, strange)],
    added: [title, replaced(0, strange, ...shuffled(borrowed, random).slice(0, between(0, 2, random)))],
    ending: [title, [...words.slice(0, Math.ceil(words.length * 0.6)), ...ending].join(space)],
    subtitles: [`${title}: ${borrowed.slice(0, 3).join(space)}`, `${title}: ${ending.join(space)}`],
    numerals: [one, two],
  };
  return titles[weighted({ changed: 4, added: 2, ending: 3, subtitles: 1, numerals: 2 }, random)];
}

const MAKERS: Record<SiblingKind, Maker> = {
  parts(work, other, random) {
    const words = wordsIn(other.title);
    const subtitles =
      random() < 0.5 ? ['', ''] : [words.slice(0, 2), words.slice(-2)].map((some) => `. ${some.join(' ')}`);
    const [one, two] = pick(PARTS, random).map((part, i) => work.title + part + (part && subtitles[i]));
    return [
      { ...work, title: one },
      { ...later(work, random), title: two },
    ];
  },
  edition(work, _, random) {
    const first = { ...work, edition: work.edition ?? pick([undefined, undefined, 2, 3], random) };
    const year = work.issued[0] + between(2, 12, random);
    return [first, { ...first, edition: (first.edition ?? 1) + 1, issued: [year, 1, 1] }];
  },
  nearTitle(work, other, random) {
    const [one, two] = nearTitles(work.title, other.title, random);
    const authors = pick(
      [work.authors, work.authors, work.authors.slice(0, 2), shuffled(work.authors, random)],
      random,
    );
    const isElsewhere = other.kind === work.kind && random() < 0.5;
    const place = isElsewhere
      ? { ...other, issued: later(work, random).issued, language: work.language }
      : later(work, random);
    return [
      { ...work, title: one },
      { ...place, authors, title: two },
    ];
  },
  notice(work, other, random) {
    const title = pick(NOTICES, random).replace('%', () => work.title);
    return [
      work,
      { ...later(work, random), title, authors: title.startsWith('Comment') ? other.authors : work.authors },
    ];
  },
  sameJournal: (work, other, random) => [
    work,
    { ...later(work, random), title: `${other.title} ${wordsIn(work.title)[0]}` },
  ],
  version(work, other, random) {
    const kind = pick(
      work.kind === 'article' ? (['paper', 'report'] as const) : (['report', 'thesis'] as const),
      random,
    );
    const issued = [work.issued[0] - between(0, 2, random), 6, 1] as const;
    const { authors, title, language } = work;
    const meeting = `Proceedings of the ${pick(['Workshop', 'Conference', 'Symposium'], random)} on ${wordsIn(other.title).slice(-3).join(' ')}`;
    const place =
      kind === 'paper'
        ? { container: meeting, pages: other.pages }
        : { publisher: `University of ${other.place ?? 'Exeter'}`, number: String(between(1, 400, random)) };
    return [work, { kind, language, authors, editors: [], translators: [], title, issued, ...place }];
  },
  namesake: (work, other) => [work, { ...other, title: work.title }],
};

function kindsFor({ kind, pages, title }: Work): Partial<Record<SiblingKind, number>> {
  const namesake = title.length < 40 ? 2 : 0.2;
  if (kind === 'book') return { edition: 5, nearTitle: 3, parts: 1, namesake };
  if (kind === 'article' && pages) return { parts: 2, nearTitle: 4, notice: 1, sameJournal: 3, version: 1.5, namesake };
  return { parts: 1, nearTitle: 4, version: kind === 'paper' ? 1 : 0, namesake };
}

/** The work, perhaps changed, and a sibling. */
export function siblingsOf(work: Work, other: Work, random: Random): { kind: SiblingKind; works: [Work, Work] } {
  const kind = weighted(kindsFor(work), random);
  return { kind, works: MAKERS[kind](work, other, random) };
}
