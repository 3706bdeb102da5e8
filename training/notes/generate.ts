/** Generated notes: citations in many habits, set among real prose. */
import type { Form } from '../../src/cite/cuts.js';
import type { CitationSpan } from '../../src/cite/tagger.js';
import { pick, type Random } from '../../src/random.js';
import type { StyledText } from '../../src/reference.js';
import { between, mostlySmall, weighted } from '../synthetic/chance.js';
import type { Language } from '../synthetic/language.js';
import { markField, tidyPunctuation, unmark } from '../synthetic/marked.js';
import type { Pools } from '../synthetic/pools.js';
import type { Values } from '../synthetic/template.js';
import { CitationWriter } from './citations.js';
import { HABITS } from './habits/index.js';

export interface GeneratedNote extends StyledText {
  citations: CitationSpan[];
}

export interface Stock {
  pools: Pools;
  /** Sentences that cite nothing. */
  prose: Partial<Record<Language, string[]>>;
  /** Real entries of bibliographies, in their lists. */
  lists: string[][];
}

/** Of nested field marks the outermost counts, so two of them can stand for the two forms. */
const FORM_MARKS = { full: 'title', short: 'note' } as const;
const mark = (form: Form, text: string): string => markField(FORM_MARKS[form], text);

function finish(marked: string, keepsStyles: boolean): GeneratedNote {
  const { text, spans, styles } = unmark(tidyPunctuation(marked));
  const citations = spans
    .filter(({ label }) => label === FORM_MARKS.full || label === FORM_MARKS.short)
    .map(({ label, start, end }): CitationSpan => ({ form: label === FORM_MARKS.full ? 'full' : 'short', start, end }));
  return { text, styles: keepsStyles ? styles : [], citations };
}

const HABIT_WEIGHTS = Object.fromEntries(Object.entries(HABITS).map(([name, { weight }]) => [name, weight]));
const ENOUGH_SENTENCES = 400;
const LENDERS: readonly Language[] = ['en', 'de', 'fr', 'pt'];
const SENTENCE_KINDS = { bare: 36, signalled: 22, led: 11, tailed: 6, bracketed: 4, prose: 14, aside: 4, archive: 3 };

export function generateNote({ pools, prose, lists }: Stock, random: Random): GeneratedNote {
  const habit = HABITS[weighted(HABIT_WEIGHTS, random)];
  const own = prose[habit.language] ?? [];
  // A few sentences would be learnt by heart, so a language that has few borrows from others.
  const sentence = (): string =>
    pick(random() < own.length / ENOUGH_SENTENCES ? own : (prose[pick(LENDERS, random)] ?? prose.en ?? ['']), random);
  const clause = (): string =>
    sentence()
      .replace(/[.?!]$/, '')
      .split(' ', between(4, 18, random))
      .join(' ');
  const proseValues = (): Values => ({
    sentence: sentence(),
    clause: clause(),
    lowerClause: clause().replace(/^./, (first) => first.toLowerCase()),
  });
  const writer = new CitationWriter(habit, pools, random, proseValues);
  const shortShare = pick([0.1, 0.45, 0.8], random);
  const copiesEntries = random() < 0.12;
  const isAmerican = habit.language === 'en' && random() < 0.5;

  function citation(): string {
    const isShort = random() < shortShare;
    const text = isShort
      ? writer.any('short')
      : copiesEntries
        ? pick(pick(lists, random), random).replace(/\.$/, '')
        : writer.full();
    const punctuated = isAmerican ? text.replace(/([”"])([,.])/g, '$2$1') : text;
    return mark(isShort ? 'short' : 'full', punctuated);
  }
  const series = (): string =>
    Array.from({ length: mostlySmall(1, 4, random) }, (_, i) => (i > 0 ? writer.any('join') : '') + citation()).join(
      '',
    );
  const sentences = {
    bare: () => `${series()}.`,
    signalled: () => `${writer.word('signal')}${series()}.`,
    led: () => writer.any('lead') + series() + (random() < 0.2 ? writer.any('tail') : '.'),
    tailed: () => (random() < 0.5 ? writer.word('signal') : '') + series() + writer.any('tail'),
    bracketed: () =>
      `${clause()} (${random() < 0.5 ? writer.word('signal').toLowerCase() : ''}${series()})${random() < 0.3 ? ` ${proseValues().lowerClause}` : ''}.`,
    prose: sentence,
    aside: () => writer.any('aside'),
    archive: () => writer.any('archive'),
  };
  const parts = Array.from({ length: mostlySmall(1, 4, random) }, (_, i) =>
    sentences[i > 0 && random() < 0.35 ? 'prose' : weighted(SENTENCE_KINDS, random)](),
  );
  const note = parts.join(' ');
  return finish(random() < 0.1 ? note.replace(/\.$/, '') : note, random() < 0.5);
}

/** One entry of a bibliography, or several that have run together: "(a) …; (b) …", "…; …", or a pasted list. */
export function generateEntry({ lists }: Stock, random: Random): GeneratedNote {
  const list = pick(lists, random);
  const count = random() < 0.55 ? 1 : between(2, 4, random);
  const joint = pick([' ', ' ', '; ', '; ', '. '], random);
  const letter = count > 1 ? pick(['', '', '', '(a) ', 'a) '], random) : '';
  const works = Array.from({ length: count }, (_, i) => {
    const entry = pick(list, random);
    const text = joint === ' ' || i === count - 1 ? entry : entry.replace(/\.$/, '');
    return letter.replace('a', 'abcd'[i]) + mark('full', text);
  });
  return finish(works.join(joint), false);
}
