import { pick, shuffled, type Random } from '../../src/random.js';
import { between } from '../synthetic/chance.js';
import type { Stock, Work } from './stock.js';
import type { Truth } from './truth.js';

export interface InventedPage {
  html: string;
  truth: Truth;
}

const list = (items: string): string[] => items.split('|');

const MENU = list(
  'Home|About Us|Contact|News|Search|Log In|Current Issue|Archive|Editorial Board|Author Guidelines|Research|People|' +
    'Publications|Teaching|Download PDF|Full Text|Table of Contents|Next Page|Cite This Article|Open Access|Print|' +
    'Original Article|Research Article|Skip to content|Privacy Policy|Site Map|Working Papers|Back to top|Share|' +
    'Copyright Notice|Legal Disclaimer|Check Access|View Metrics|Show More|Author Information|Get Permissions',
);
const UNCASED_MENU = list(
  '首页|关于我们|联系我们|登录|搜索|目录|ホーム|検索|目次|概要|新着情報|로그인|검색|목차|메뉴|소개',
);
const PLAIN_TITLES = list(
  'Publications|Selected Publications|References|Bibliography|Further Reading|Reading List|Our Team|Members|' +
    'Editorial Board|Programme Committee|Speakers|Contact|About Us|News|Course Outline|Curriculum Vitae|Sources|' +
    'Literatur|Publikationen|Referencias|Frequently Asked Questions|Staff Directory|Works Cited|Search Results',
);
const NAME_LINKS = list('ORCID|Email author|orcid.org/0000-0000-0000-0000|https://example.org/0000|View Profile');
const CONJUNCTIONS = list(' and | and | and |, and | &amp; | &amp; | y | und | et ');
const ROLES = list('Professor|Associate Professor|Ph.D. Student|Research Fellow|Senior Lecturer|Chair|Director');
const SECTIONS = list('Introduction|1 Introduction|1. Introduction|Background|I. INTRODUCTION|Einleitung|Methods');
const ABSTRACT_WORDS = list(
  'Abstract|Abstract|Abstract|Abstract|ABSTRACT|Summary|Résumé|Resumen|Resumo|Zusammenfassung',
);
const DATE_WORDS = list('|||||Published |Published: |Published online |Date: |Posted on |Working paper, |Draft of ');
const MONTHS = list('January|February|March|April|May|June|July|August|September|October|November|December');
const UNCASED_UNITS = list('大学 情報学研究科|大学计算机科学与技术学院|大学 文学部|研究所|师范大学 历史学院');

/** Each has the text as $, and a class attribute, if any, as @. */
const TITLE_FORMS = list(
  '<h1@>$</h1>|<h1@>$</h1>|<h1@>$</h1>|<h1@>$</h1>|<h2@>$</h2>|<h3@>$</h3>|<p><font size="+2"><b>$</b></font></p>|' +
    '<div@ style="font-size:28px">$</div>|<p><span style="font-size:16pt">$</span></p>|<p@><b>$</b></p>|<div@>$</div>',
);
const LINE_FORMS = list('<p@>$</p>|<p@>$</p>|<p@>$</p>|<div@>$</div>|<p@><i>$</i></p>|$<br>|<p@><small>$</small></p>');
const BYLINE_FORMS = [
  ...LINE_FORMS,
  ...list('<p@><b>$</b></p>|<h2@>$</h2>|<h3@>$</h3>|<h4@>$</h4>|<address>$</address>'),
];

const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** Sets real titles, names, affiliations and abstracts in the many ways of pages that were made by hand or exported. */
export class PageInventor {
  private hasClasses = false;
  private readonly uncasedWorks: Work[];

  constructor(
    private readonly stock: Stock,
    private readonly random: Random,
  ) {
    this.uncasedWorks = stock.works.filter(({ authors }) => authors[0].given === '');
  }

  paper(): InventedPage {
    const work = this.withLongerNames(this.pick(this.chance(0.06) ? this.uncasedWorks : this.stock.works));
    const isEssay = this.chance(0.18);
    const title = this.chance(0.06) ? work.title.toUpperCase() : work.title;
    const isUncased = work.authors[0].given === '';
    const places = Array.from(
      { length: isEssay || this.chance(0.15) ? 0 : between(1, Math.min(3, work.authors.length), this.random) },
      () => (isUncased ? [work.title.slice(0, 2) + this.pick(UNCASED_UNITS)] : this.pick(this.stock.affiliations)),
    );
    const date = this.chance(0.55) ? this.date() : undefined;
    const abstract = !isEssay && this.chance(0.8) ? this.prose(isUncased ? work : undefined) : '';
    this.hasClasses = this.chance(0.4);
    const heading = this.form(TITLE_FORMS, 'title', escaped(title).replace(': ', this.chance(0.2) ? ':<br>' : ': '));
    const dated = date ? this.form(LINE_FORMS, 'date', this.pick(DATE_WORDS) + date.text) : '';
    const datePlace = this.pick([0, 1, 1, 1, 1, 1, 2]);
    const byline = this.byline(work, places);
    const parts = [
      this.some(0.3, 1, () => this.form(LINE_FORMS, '', `${escaped(work.container)} ${this.volume()}`)),
      datePlace === 0 ? dated : '',
      places.length === 0 && this.chance(0.1) ? byline + heading : heading + byline,
      this.some(0.25, 2, () => this.remark()),
      this.some(0.2, 1, () => this.menu()),
      this.some(0.1, 1, () => `<p>Received ${this.date().text}; accepted ${this.date().text}</p>`),
      datePlace === 1 ? dated : '',
      abstract && this.abstract(abstract, isUncased),
      datePlace === 2 ? dated : '',
      this.some(0.3, 1, () => this.remark()),
      this.body(abstract !== '' || this.chance(0.4)),
    ];
    const affiliations = places.map((lines) => lines.join(' '));
    const truth = { title, authors: work.authors, affiliations, dates: date ? [date] : [], abstract, isComplete: true };
    return { html: this.page(title, parts.join('')), truth };
  }

  /** A home page, a list of people or of works, or an unsigned text: full of names, and none of them its author's. */
  other(): InventedPage {
    const work = this.pick(this.stock.works);
    const kind = this.pick(['home', 'people', 'works', 'works', 'text']);
    const isTopical = kind === 'text' || (kind === 'works' && this.chance(0.4));
    const title = kind === 'home' ? this.name(work.authors[0]) : isTopical ? work.title : this.pick(PLAIN_TITLES);
    this.hasClasses = this.chance(0.3);
    const form = this.pick([...LINE_FORMS, '<li>$</li>']);
    const place = (): string =>
      escaped(this.pick(this.stock.affiliations).join(this.pick([', ', '<br>']))).replaceAll('&lt;br>', '<br>');
    const person = (): string => escaped(this.name(this.pick(this.stock.works).authors[0]));
    const parts = [
      this.form(TITLE_FORMS, 'title', escaped(title)),
      kind === 'home'
        ? this.some(0.7, 1, () => this.form([form], '', this.pick(ROLES))) +
          this.form([form], '', place()) +
          this.remark()
        : '',
      kind === 'people'
        ? this.some(1, 12, () => this.form([form], '', `${person()}, ${this.chance(0.5) ? this.pick(ROLES) : place()}`))
        : '',
      kind === 'text' || this.chance(0.3)
        ? this.some(1, 3, () => (this.chance(0.5) ? this.mention() : `<p>${escaped(this.prose())}</p>`))
        : '',
      kind === 'works'
        ? this.some(0.4, 1, () => `<h2>${between(1990, 2030, this.random)}</h2>`) + this.references()
        : this.body(true),
    ];
    const truth = { title, authors: [], affiliations: [], dates: [], abstract: '', isComplete: true };
    return { html: this.page(title, parts.join('')), truth };
  }

  private page(title: string, content: string): string {
    const site = this.pick(this.stock.works).container || 'Home';
    const stated = this.pick([title, title, `${title} | ${site}`, `${site}: ${title}`, site, '', 'Untitled']);
    const banner = this.some(0.3, 1, () =>
      this.form(['<h1>$</h1>', '<h2>$</h2>', '<div>$</div>', '<p><a href="/">$</a></p>'], '', escaped(site)),
    );
    return `<title>${escaped(stated)}</title>${banner}${this.some(0.4, 1, () => this.menu())}${content}`;
  }

  private menu(): string {
    const items = shuffled(this.chance(0.12) ? UNCASED_MENU : MENU, this.random).slice(0, between(1, 8, this.random));
    const isUpper = this.chance(0.15);
    const wrap = this.pick(['<a href="/">$</a>', '<a href="/">$</a>', '<span>$</span>']);
    const links = items.map((item) => this.form([wrap], '', isUpper ? item.toUpperCase() : item));
    return `<div>${links.join(this.pick([' | ', ' ', '<br>', '</div><div>']))}</div>`;
  }

  /** Running text that names people. */
  private mention(): string {
    const words = escaped(this.prose()).split(' ');
    const wrap = this.pick(['$', '<a href="/">$</a>']);
    const names = this.pick(this.stock.works)
      .authors.slice(0, 3)
      .map((author) => this.form([wrap], '', escaped(this.name(author))));
    words.splice(
      between(2, 14, this.random),
      0,
      this.pick(['by', 'after', 'with', 'of']),
      names.join(this.pick([', ', ' and '])),
    );
    return `<p>${words.slice(0, between(16, 90, this.random)).join(' ')}</p>`;
  }

  private byline({ authors }: Work, places: string[][]): string {
    const [form, placeForm] = [this.pick(BYLINE_FORMS), this.pick(LINE_FORMS)];
    const wrap = this.pick(['$', '$', '$', '<a href="/">$</a>', '<span@>$</span>']);
    const [isUpper, isInverted, isParted] = [this.chance(0.06), this.chance(0.06), this.chance(0.12)];
    const linkShare = this.chance(0.1) ? 0.5 : 0;
    const degree = this.chance(0.05) ? this.pick([', PhD', ', MD', ', Ph.D.']) : '';
    const names = authors.map((author) => {
      const name = isInverted && author.given ? `${author.family}, ${author.given}` : this.name(author);
      const written = escaped(isUpper ? name.toUpperCase() : name);
      const parts = isParted ? written.replace(/ (\S+)$/, ' <span>$1</span>') : written;
      return (
        this.form([wrap], 'author', parts) +
        degree +
        (this.chance(linkShare) ? ` <a href="/">${this.pick(NAME_LINKS)}</a>` : '')
      );
    });
    const joint = this.pick([', ', ', ', '<br>']);
    const placeTexts = places.map((lines) => lines.map(escaped).join(joint));
    const placeLine = (text: string): string => this.form([placeForm], 'affiliation', text);
    if (places.length > 0 && this.chance(0.25)) {
      const isOneLine = this.chance(0.3);
      return names
        .map((name, i) => {
          const place = placeTexts[i % places.length];
          if (isOneLine) return this.form([placeForm], 'author', `${name}, ${place}`);
          return this.form([form], 'author', name) + placeLine(place) + this.some(0.3, 1, () => this.remark());
        })
        .join('');
    }
    const sign =
      places.length > 1 || this.chance(0.2)
        ? this.pick(['<sup>#</sup>', '<sup>#,*</sup>', '<sup>#</sup>', '*', ' (#)'])
        : '';
    const signed = names.map((name, i) => name + sign.replace('#', `${1 + (i % Math.max(1, places.length))}`));
    const joints = authors[0].given ? [', ', ', ', ', ', ', ', '; ', ' · ', '<br>'] : ['，', '、', ' ', ', '];
    const between = isInverted ? '; ' : this.pick(joints);
    const last =
      signed.length > 1 ? this.pick(authors[0].given ? [between, ...CONJUNCTIONS] : [between]) + signed.pop() : '';
    const lead = this.chance(0.3) ? this.pick(['By ', 'By ', 'by ', 'Authors: ', 'Author: ', 'von ']) : '';
    const numbered = placeTexts.map(
      (text, i) => sign.replace(',*', '').replace('#', `${i + 1}`) + (sign ? ' ' : '') + text,
    );
    const placeLines = this.chance(0.2) ? placeLine(numbered.join('; ')) : numbered.map(placeLine).join('');
    return this.form([form], 'authors', lead + signed.join(between) + last) + placeLines;
  }

  private abstract(text: string, isUncased: boolean): string {
    const word = isUncased ? this.pick(['摘要', '要旨', '概要']) : this.pick(ABSTRACT_WORDS);
    const paragraphs = escaped(text).replace(/(?<=.{200}\.) (?=.{200})/, this.chance(0.25) ? '</p><p>' : ' ');
    const forms = [
      `<h2>${word}</h2><p>$</p>`,
      `<h3>${word}</h3><p>$</p>`,
      `<p><b>${word}</b></p><p>$</p>`,
      `<p><b>${word}.</b> $</p>`,
      `<p>${word}: $</p>`,
    ];
    return this.form(
      ['<div@>$</div>'],
      'abstract',
      this.form(this.hasClasses ? [...forms, '<p>$</p>'] : forms, '', paragraphs),
    );
  }

  private body(hasHeading: boolean): string {
    const heading = this.form(
      ['<h2>$</h2>', '<h2>$</h2>', '<h3>$</h3>', '<h1>$</h1>', '<p><b>$</b></p>'],
      '',
      this.pick(SECTIONS),
    );
    const text = this.some(0.85, 4, () => `<p>${escaped(this.prose().slice(0, between(60, 900, this.random)))}</p>`);
    return (
      (hasHeading && text ? heading : '') + text + this.some(0.6, 1, () => `<h2>References</h2>${this.references()}`)
    );
  }

  private references(): string {
    const form = this.pick([
      'A (Y). T. <i>C</i> V.',
      'A. T. C, Y.',
      '<b>T</b><br>A<br>C, Y',
      'A<br><a href="/">T</a><br>C V',
      '<a href="/">T</a>, A, Y',
      '<div class="title">T</div><div class="authors">A</div><div>C</div>',
      '<h3><a href="/">T</a></h3><p>A</p><p>V</p>',
    ]);
    const isInverted = this.chance(0.4);
    return this.some(1, 8, () => {
      const { title, authors, container } = this.pick(this.stock.works);
      const names = authors.map((author) => (isInverted ? `${author.family}, ${author.given}` : this.name(author)));
      const values = {
        A: names.join(', '),
        T: title,
        C: container,
        Y: `${between(1960, 2030, this.random)}`,
        V: this.volume(),
      };
      return `<li>${form.replace(/[ATCYV]/g, (key) => escaped(values[key as keyof typeof values]))}</li>`;
    });
  }

  /** The stock's abstracts are English. Titles in a work's own script stand in for its prose. */
  private prose(uncased?: Work): string {
    if (!uncased) return this.pick(this.stock.abstracts);
    return Array.from({ length: 8 }, () => this.pick(this.uncasedWorks).title + this.pick(['，', '。'])).join('');
  }

  private date(): { text: string; year: number; month: number; day?: number; isComplete: true } {
    const [year, month, day] = [
      between(1990, 2030, this.random),
      between(1, 12, this.random),
      between(1, 28, this.random),
    ];
    const name = MONTHS[month - 1].slice(0, this.chance(0.15) ? 3 : undefined);
    const iso = new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
    const text = this.pick([`${name} ${year}`, `${name} ${day}, ${year}`, `${day} ${name} ${year}`, iso]);
    return { text, year, month, day: text === `${name} ${year}` ? undefined : day, isComplete: true };
  }

  /** Records mostly have initials and one family name, where a byline has full names and may have two. */
  private withLongerNames(work: Work): Work {
    const another = (): Work['authors'][number] => this.pick(this.stock.works).authors[0];
    const authors = work.authors.map(({ family, given }) => {
      if (given === '') return { family, given };
      const second = this.chance(0.08) ? `${this.pick([' ', ' ', ' de ', ' de la '])}${another().family}` : '';
      return { family: family + second, given: this.chance(0.1) ? `${another().given} ${given}`.trim() : given };
    });
    return { ...work, authors };
  }

  private name({ family, given }: Work['authors'][number]): string {
    return `${given} ${family}`.trim();
  }

  private volume(): string {
    return `${this.pick(['Vol. ', 'Volume ', ''])}${between(1, 90, this.random)}(${between(1, 6, this.random)})`;
  }

  private remark(): string {
    return this.form(LINE_FORMS, '', escaped(this.pick(this.stock.remarks)));
  }

  private form(forms: readonly string[], className: string, html: string): string {
    const attribute = this.hasClasses && className ? ` class="${className}"` : '';
    return this.pick(forms)
      .replace('@', attribute)
      .replace('$', () => html);
  }

  /** With the chance `share`, from one to `most` things. */
  private some(share: number, most: number, make: () => string): string {
    return this.chance(share) ? Array.from({ length: between(1, most, this.random) }, make).join('') : '';
  }

  private pick<T>(items: readonly T[]): T {
    return pick(items, this.random);
  }

  private chance(share: number): boolean {
    return this.random() < share;
  }
}
