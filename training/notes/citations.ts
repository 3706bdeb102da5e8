/** Writes single citations, full and short, in one habit. Their fields are marked as in generated references. */
import { pick, type Random } from '../../src/random.js';
import { between, mostlySmall, withDigits } from '../synthetic/chance.js';
import { chooseValueStyle } from '../synthetic/house-style.js';
import { withoutMarks } from '../synthetic/marked.js';
import { printName } from '../synthetic/names.js';
import type { Pools } from '../synthetic/pools.js';
import { consistentWriter, type Values, type Writer } from '../synthetic/template.js';
import type { PoolName } from '../synthetic/tidy-value.js';
import { valuesOf, type ValueStyle } from '../synthetic/values.js';
import { inventWork, type Subject, type Work } from '../synthetic/work.js';
import type { Habit } from './habits/index.js';

/** Authors keep to a style less in notes than in a bibliography. */
const SLIP_RATE = 0.05;
const ROMAN = ['I', 'II', 'III', 'IV', 'VI', 'IX', 'XIV'];
const capitalised = (text: string): string =>
  text.replace(/(?<=^| )\p{Ll}(?=\p{L}{3})/gu, (letter) => letter.toUpperCase());

export class CitationWriter {
  private readonly style: ValueStyle;
  private readonly subject: Subject;
  private readonly consistent: Writer;

  constructor(
    private readonly habit: Habit,
    private readonly pools: Pools,
    private readonly random: Random,
    /** Values for the rules that hold prose. */
    private readonly prose: () => Values = () => ({}),
  ) {
    this.consistent = consistentWriter(habit.rules, random);
    this.style = chooseValueStyle(habit, this.consistent, random);
    if (habit.language === 'en' && random() < 0.6) this.style.titleCase = 'capitalised';
    this.subject = { kinds: pick(habit.mixes, random), languages: habit.cites, team: pick(habit.teams, random) };
  }

  full(): string {
    const { random } = this;
    const work = inventWork(this.pools, this.subject, random);
    const kind = random() >= this.habit.law ? work.kind : random() < 0.65 ? 'case' : 'statute';
    const citation = this.write(kind, work, SLIP_RATE);
    return random() < (this.habit.law > 0.1 ? 0.15 : 0.03) ? citation + this.write('alias', work, 1) : citation;
  }

  /** Any other rule of the habit, such as "short" or "lead", with each choice made afresh. */
  any(rule: string): string {
    return this.write(rule, inventWork(this.pools, this.subject, this.random), 1);
  }

  /** A rule that needs no values, such as "signal". */
  word(rule: string): string {
    return this.consistent(rule, {}, 1) ?? '';
  }

  private write(rule: string, work: Work, slipRate: number): string {
    const own = valuesOf(work, this.style, false, this.random);
    const values = { ...own, ...this.noteValues(work, withoutMarks(own.title ?? '')), ...this.prose() };
    const written = this.consistent(rule, values, slipRate);
    // Some rules need what a work may lack, such as an author.
    return written === undefined ? this.any(rule) : withDigits(written, this.random);
  }

  private noteValues(work: Work, title: string): Values {
    const { random, style } = this;
    const { language } = this.habit;
    const value = (pool: PoolName): string => pick(this.pools[language][pool] ?? this.pools.en[pool] ?? [''], random);
    const person = (): string => printName({ family: value('family'), given: value('given') }, 'Jane Ann Doe');
    const opening = (title: string, most: number): string =>
      title
        .split(/[:.?(]/)[0]
        .split(' ', between(1, most, random))
        .join(' ')
        .replace(/(?: \p{Ll}{1,3}){0,4}[ ,]{0,3}$/u, '');
    const people = (work.authors.length > 0 ? work.authors : work.editors).map(({ family }) => family);
    const { between: comma, beforeLast, etAl } = style.names;
    const families =
      people.length > 3
        ? people[0] + etAl
        : [people.slice(0, -1).join(comma), people.at(-1)]
            .filter(Boolean)
            .join(people.length === 2 ? beforeLast.replace(/^, (?=\S)/, ' ') : beforeLast);
    const page = mostlySmall(1, 700, random);
    const isPinned = random() < 0.6;
    return {
      families: families || undefined,
      names: families || value('family'),
      shortTitle: random() < 0.3 ? title.split(/[:.]/)[0] : opening(title, 5),
      acronym: [...(title.toUpperCase().match(/\b[A-Z]/g) ?? [])]
        .concat('R', 'S')
        .slice(0, between(2, 4, random))
        .join(''),
      letteredYear: work.issued[0] + (random() < 0.1 ? pick(['a', 'b'], random) : ''),
      isPart: ['article', 'chapter', 'web', 'news'].includes(work.kind) ? '' : undefined,
      pinned: isPinned ? '' : undefined,
      unpinned: isPinned ? undefined : '',
      page: String(page),
      cited: random() < 0.6 ? String(page) : page + style.dash + (page + between(1, 12, random)),
      small: String(between(1, 30, random)),
      note: String(mostlySmall(1, 140, random)),
      roman: pick(ROMAN, random),
      person: person(),
      other: person(),
      surname: value('family'),
      otherSurname: value('family'),
      body: opening(value('organisation'), 5),
      city: value('place').split(',')[0],
      address: pick(this.pools.en.url ?? [''], random),
      subject: capitalised(opening(value('bookTitle').replace(/^(?:The|An?) /, ''), 3)),
      topic: language === 'de' ? opening(value('title'), 6) : opening(value('title'), 7).toLowerCase(),
    };
  }
}
