import type { LabelledReference } from '../../../src/learn/labelled.js';
import { byline, linesAfterList, linesBeforeList, noteOnEntry, withNotice } from './asides.js';
import { furniture, setApart } from './furniture.js';
import { type Dice, escapeHtml, UNCITED, uncited } from './html.js';
import { issueContents } from './issue.js';
import { LAYOUTS, type Item, type Rendered } from './layouts.js';
import { lookAlike, valuesOf, type Values } from './look-alikes.js';
import {
  BOOKS,
  BOOK_HEADINGS,
  BUTTONS,
  CLOSING_HEADINGS,
  MARKERS,
  ODD_ITEMS,
  OTHER_HEADINGS,
  PART_HEADINGS,
  PUBLICATION_HEADINGS,
  REFERENCE_HEADINGS,
  SECOND_HEADINGS,
  SKETCHES,
  TOOLS,
} from './phrases.js';
import { respelling } from './scripts.js';

/** Writes one generated page, and keeps the references that it has. */
export class PageWriter {
  readonly references: string[] = [];
  private readonly values: Values;
  private readonly title: string;
  private readonly year: number;
  private readonly headingMarkup: string;
  private readonly isScholarly: boolean;
  private readonly script: ReturnType<typeof respelling> | undefined;
  private isListNamed = false;

  constructor(
    private readonly nextList: () => LabelledReference[],
    private readonly prose: readonly string[],
    private readonly dice: Dice,
  ) {
    this.values = valuesOf([...nextList(), ...nextList()], dice);
    this.title = this.values('title');
    this.year = dice.between(2012, 2022);
    this.headingMarkup = dice.oneOf('<h2>%</h2>|<h2>%</h2>|<h2>%</h2>|<h3>%</h3>|<p><b>%</b></p>|<div>%:</div>');
    this.isScholarly = dice.chance(0.3);
    this.script = dice.chance(0.04) ? respelling(dice) : undefined;
  }

  write(): string {
    const { dice, title } = this;
    const kind = dice.oneOf(
      this.isScholarly
        ? 'article|article|article|none'
        : 'article|article|article|article|publications|publications|list|none|none|none|books|citing|issue|sourced',
    );
    if (kind === 'issue') {
      const issue = issueContents(this.values, dice);
      return `<title>${issue.title}</title><h1>${issue.title}</h1>${this.section(dice.oneOf('||Articles|Research'), '', issue.html)}`;
    }
    const parts: string[] = [];
    if (this.isScholarly && dice.chance(0.5)) parts.push(byline(this.values, dice));
    if (kind !== 'list') parts.push(this.paragraphs(1, 7));
    if (kind === 'none' || dice.chance(0.3)) parts.push(...dice.times(1, 2, () => this.otherList()));
    if (kind === 'article') parts.push(...this.amongFurniture(this.articleList()));
    else if (kind === 'sourced') parts.push(this.source());
    else if (kind === 'books') parts.push(this.bookList());
    else if (kind === 'citing') parts.push(this.howToCite(), this.otherWorks());
    else if (kind !== 'none')
      parts.push(...dice.times(1, 3, () => this.ownList(kind === 'list' ? '' : PUBLICATION_HEADINGS, 25)));
    else if (this.isScholarly) parts.push(...this.boxes(3));
    if (dice.chance(0.35)) parts.push(this.paragraphs(1, 2));
    if (dice.chance(0.4)) parts.push(linesAfterList(this.values, dice));
    if (dice.chance(this.isScholarly ? 0.7 : 0.25)) parts.push(this.otherWorks());
    if (dice.chance(this.isScholarly ? 0.6 : 0.1)) parts.splice(dice.pick([0, parts.length]), 0, this.howToCite());
    const metadata = `<meta name="citation_title" content="${title.replaceAll('"', '')}"><meta name="citation_date" content="${this.year}">`;
    return `<title>${title}</title>${this.isScholarly ? metadata : ''}<h1>${title}</h1><div>${parts.join('\n')}</div>`;
  }

  private paragraphs(low: number, high: number): string {
    return this.dice
      .times(low, high, () => `<p>${(this.script?.respell ?? String)(this.dice.pick(this.prose))}</p>`)
      .join('');
  }

  private section(heading: string, className: string, html: string): string {
    const content = (heading && this.headingMarkup.replace('%', heading)) + html;
    return className || this.dice.chance(0.3) ? `<div class="${className}">${content}</div>` : content;
  }

  private render(list: readonly LabelledReference[], idPrefix = ''): Rendered {
    const { dice } = this;
    const [marker, tools] = [dice.oneOf(MARKERS), dice.oneOf(TOOLS)];
    const annotated = dice.chance(0.12) ? dice.pick([0.4, 1]) : 0;
    const isProse = dice.chance(0.6);
    const button = dice.chance(0.25) ? dice.oneOf(BUTTONS) : '';
    const note = (): string => button || (isProse ? dice.pick(this.prose) : noteOnEntry(this.values, dice));
    const items = list.map((reference, i): Item => ({
      reference,
      marker: marker.replace('#', String(i + 1)),
      id: idPrefix && ` id="${idPrefix}${i}"`,
      tools: dice.chance(0.8) ? tools.replaceAll('#', String(i)) : '',
      annotation: dice.chance(annotated) ? note() : '',
    }));
    const { html, texts } = dice.pick(LAYOUTS)(items, dice);
    // Some platforms give an item a class for its kind of work.
    const ofKind = (tag: string): string => (dice.chance(0.25) ? `${tag} class="book"` : tag);
    return { html: dice.chance(0.2) ? html.replace(/<li(?=[ >])/g, ofKind) : html, texts };
  }

  private ownList(headings: string, longest: number, className = '', idPrefix = ''): string {
    const { dice } = this;
    const list = this.nextList().slice(0, dice.between(Math.min(2, longest), longest));
    const sketchy = dice.pick(
      headings === '' || headings.startsWith('|')
        ? [0, 0, 0.2]
        : headings === REFERENCE_HEADINGS
          ? [0, 0, 0, 0.1, 0.3, 1, 1]
          : [0, 0, 0, 0.2, 0.2, 1],
    );
    const remarked = dice.chance(0.1) ? 0.6 : 0;
    const { script } = this;
    const remark = dice.oneOf('(%)|[%]|%');
    const sketches = dice.times(1, 3, () => dice.pick(SKETCHES));
    const { html, texts } = this.render(
      list.map((one) => {
        if (script) return { text: script.respell(one.text), spans: one.spans };
        return dice.chance(sketchy)
          ? this.sketched(dice.pick(sketches))
          : dice.chance(remarked)
            ? this.withRemark(one, remark)
            : one;
      }),
      idPrefix,
    );
    this.references.push(...texts);
    const before = dice.chance(0.15) ? linesBeforeList(this.values, dice) : '';
    const after = dice.chance(0.35) ? linesAfterList(this.values, dice) : '';
    const entries = dice.chance(0.25) ? withNotice(html, this.values, dice) : html;
    const cites = headings === REFERENCE_HEADINGS && dice.chance(0.2);
    const self = cites ? this.selfCitation(dice.oneOf('|Citation: |Cite this article as: ')) : '';
    return this.section(
      script && headings === REFERENCE_HEADINGS ? script.heading : dice.oneOf(headings),
      className,
      before + entries + after + self,
    );
  }

  /** Reading lists comment on a work in the same line. */
  private withRemark(reference: LabelledReference, pattern: string): LabelledReference {
    const words = this.dice
      .pick(this.prose)
      .split(' ')
      .filter((word) => !word.includes('&'));
    const remark = words.slice(0, this.dice.between(4, 18)).join(' ').slice(0, 120);
    return { ...reference, text: `${reference.text} ${pattern.split('%').join(`${remark}.`)}` };
  }

  private sketched(pattern: string): LabelledReference {
    const text = pattern.replace(/\{(\w+)\}/g, (_, label: string) => this.values(label));
    return { text: text.replaceAll('&lt;', '<').replaceAll('&amp;', '&'), spans: [] };
  }

  private articleList(): string {
    const { dice } = this;
    const isLinked = dice.chance(this.isScholarly ? 0.7 : 0.15);
    const className = dice.chance(this.isScholarly ? 0.6 : 0.15) ? 'references' : '';
    // A heading in a language that the locator has no words for is as good as none.
    const isNamed = dice.chance(this.isScholarly ? 0.8 : 0.8) || (this.isScholarly && !isLinked && !className);
    const longest = isNamed ? dice.pick([1, 2, 5, 12, 25, 25]) : dice.pick([3, 5, 12, 25]);
    this.isListNamed = isNamed;
    const form = isNamed ? dice.pick(['items', 'items', 'parts', ...Array<string>(6).fill('plain')]) : 'plain';
    if (form === 'parts') return this.dividedList(className);
    const list =
      form === 'items'
        ? this.itemList('e')
        : this.ownList(isNamed ? REFERENCE_HEADINGS : '|Marejeo', longest, className, isLinked ? 'e' : '');
    const citations = this.references.map((_, i) => `<a href="#e${i}">${i + 1}</a>`);
    const second = isNamed && dice.chance(0.12) ? this.ownList(SECOND_HEADINGS, 8) : '';
    const text = isLinked ? `<p>${dice.pick(this.prose)} [${citations.join(', ')}]</p>` : '';
    const thanks = dice.chance(0.4) ? `<h2>${dice.oneOf(CLOSING_HEADINGS)}</h2>${this.paragraphs(1, 2)}` : '';
    return text + thanks + list + second;
  }

  private works(low: number, high: number): string {
    const { html, texts } = this.render(this.nextList().slice(0, this.dice.between(low, high)));
    this.references.push(...texts);
    return html;
  }

  /** A bibliography in parts: under subheadings, or with its end folded away. */
  private dividedList(className: string): string {
    const { dice } = this;
    const parts = dice.chance(0.75)
      ? dice.times(2, 4, () => `<h3>${dice.oneOf(PART_HEADINGS)}</h3>${this.works(1, 12)}`)
      : [this.works(3, 10), `<div hidden>${this.works(2, 15)}</div>`];
    return `<section class="${className}"><h2>${dice.oneOf(REFERENCE_HEADINGS)}</h2>${parts.join('')}</section>`;
  }

  /** A news item names its one source in a closing line. */
  private source(): string {
    const { text } = this.dice.pick(this.nextList());
    this.references.push(text);
    return `<p>${this.dice.oneOf('Source:|Reference:|<b>Source:</b>|Quelle:')} ${escapeHtml(text)}</p>`;
  }

  /** Only beside a list that is plainly the page's own can other bibliographic boxes be told from a bibliography. */
  private amongFurniture(list: string): string[] {
    const { dice } = this;
    if (!this.isListNamed || this.references.length < 8 || !dice.chance(this.isScholarly ? 0.9 : 0.4)) return [list];
    // On a page that is no platform's, only the markup shows where the list ends.
    return [...this.boxes(1), this.isScholarly ? list : `<div>${list}</div>`, ...this.boxes(2)];
  }

  private boxes(most: number): string[] {
    const { dice } = this;
    const works = (): string => this.render(this.nextList().slice(0, dice.between(1, dice.pick([6, 12])))).html;
    return dice.times(0, most, () =>
      this.isScholarly && this.isListNamed && dice.chance(0.2)
        ? setApart(works(), this.paragraphs(1, 2), dice)
        : furniture(this.values, dice, this.isScholarly && dice.chance(0.4) ? works() : undefined),
    );
  }

  /** A reading list gives no more than the author and the title. */
  private bookList(): string {
    const pattern = this.dice.oneOf(BOOKS);
    const { html, texts } = this.render(this.dice.times(4, 20, () => this.sketched(pattern)));
    this.references.push(...texts);
    return this.section(this.dice.oneOf(BOOK_HEADINGS), '', html);
  }

  /** A numbered list with odd items, or with several works in one: "(a) … (b) …", as chemists write. */
  private itemList(idPrefix: string): string {
    const { dice } = this;
    const [letter, part] = [dice.oneOf('(#) |#) '), dice.oneOf('<div>%</div>|<p>%</p>|<span>%</span> |%<br>')];
    const isDrawn = dice.chance(0.4);
    const works = [...this.nextList(), ...this.nextList()];
    const isLettered = dice.chance(0.5);
    const items = dice.times(5, 16, (i) => {
      const number = isDrawn ? '' : `<span>${i + 1}.</span> `;
      // Chemists and physicists number their remarks with their references.
      if (i > 0 && dice.chance(0.08)) return `<li>${number}${dice.pick(this.prose).split('. ')[0]}.</li>`;
      const isOdd = !isLettered && i > 0 && dice.chance(0.2);
      const own = isOdd
        ? [this.sketched(dice.pick(ODD_ITEMS))]
        : works.splice(0, isLettered ? dice.pick([1, 1, 1, 1, 2, 3]) : 1);
      const texts = own.map(({ text }, k) => (own.length > 1 ? letter.replace('#', 'abc'[k]) : '') + text);
      if (own.length === 0) return '';
      this.references.push(texts.join(' '));
      const parts = texts.map((text) => part.split('%').join(escapeHtml(text)));
      return `<li id="${idPrefix}${i}">${number}${parts.join('')}</li>`;
    });
    return this.section('References', '', isDrawn ? `<ol>${items.join('')}</ol>` : `<ul>${items.join('')}</ul>`);
  }

  private otherList(): string {
    const { heading, html } = lookAlike(this.values, this.dice);
    return this.section(this.dice.chance(0.8) ? heading : '', '', html);
  }

  /** Works that cite the page or resemble it: references in all but their setting. */
  private otherWorks(): string {
    const { dice } = this;
    const heading = dice.oneOf(this.isScholarly ? `${OTHER_HEADINGS}|` : OTHER_HEADINGS.replace('|Citations', ''));
    const isCiting = heading.startsWith('Cit') || heading === '';
    const later = (text: string): string => text.replace(/\b(?:19|20)\d\d\b/g, String(this.year + dice.between(0, 4)));
    const list = [...this.nextList(), ...this.nextList()].slice(
      0,
      dice.between(2, isCiting ? dice.pick([10, 40]) : 14),
    );
    // Beside a named list, a citing work is known for one without a later year.
    const isLater = isCiting && !(this.isScholarly && this.isListNamed && dice.chance(0.4));
    const { html } = this.render(isLater ? list.map((one) => ({ ...one, text: later(one.text) })) : list);
    const className = dice.oneOf(isCiting ? '|cited-by' : '|related');
    return this.section(className && dice.chance(0.6) ? '' : heading, className, uncited(html));
  }

  private selfCitation(lead = ''): string {
    const { text, spans } = this.dice.pick(this.nextList());
    const { start, end } = spans.find(({ label }) => label === 'title') ?? { start: 0, end: 0 };
    return `<p title=${UNCITED}>${lead}${escapeHtml(text.slice(0, start))}${this.title} ${escapeHtml(text.slice(end))}</p>`;
  }

  private howToCite(): string {
    const { dice } = this;
    const formats = dice.times(1, dice.pick([1, 1, 4]), () => this.selfCitation());
    return this.section(
      dice.oneOf('How to cite|Cite this article|Citation|'),
      dice.oneOf('|citation'),
      formats.join(''),
    );
  }
}
