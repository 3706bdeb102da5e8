/** The paragraphs of a part of a Word file, with tracked changes accepted. */
import type { Style } from '../writer.js';
import { childOf, contentOf, elementsOf, findAll, type XmlElement } from '../xml.js';
import { hrefIn, isBibliography, type CitedRecords } from './fields.js';
import type { Part } from './package.js';
import { isOn, settingOf, type Numbering, type Styles } from './styles.js';

export interface Piece extends Style {
  /** A line feed is a line break. */
  text: string;
}

export interface Paragraph {
  pieces: Piece[];
  styleName: string;
  /** From 1, for a heading. */
  level?: number;
  /** Its automatic number; empty for a bullet. */
  label?: string;
  /** In points. */
  fontSize: number;
  bookmarks: string[];
  /** Whether it is an entry of a reference manager's list. */
  isEntry: boolean;
}

export interface Context {
  styles: Styles;
  numbering: Numbering;
  records: CitedRecords;
  /** Gives the callout of a note. `mark` is the author's own sign for it, in place of a number. */
  callNote(kind: 'footnote' | 'endnote', id: string, mark?: string): Piece;
}

/** `Fallback` repeats its `Choice` for older programs, and `rt` is the reading above a Japanese word. */
const LEFT_OUT = new Set(['del', 'moveFrom', 'Fallback', 'rt', 'pPr', 'rPr', 'sdtPr']);
const CHARACTERS = new Map([
  ['tab', ' '],
  ['ptab', ' '],
  ['br', '\n'],
  ['cr', '\n'],
  ['noBreakHyphen', '-'],
]);
const BODY_TEXT_LEVEL = 9;
const DEFAULT_HALF_POINTS = 20;

interface Field {
  code: string;
  /** Whether its code is over, and its text has begun. */
  isShown: boolean;
}

export class ParagraphReader {
  private readonly paragraphs: Paragraph[] = [];
  private readonly fields: Field[] = [];
  private open: Paragraph | undefined;
  private styleId: string | undefined;

  constructor(
    private readonly part: Part,
    private readonly context: Context,
  ) {}

  read(holder: XmlElement): Paragraph[] {
    this.walk(holder, undefined);
    return this.paragraphs.splice(0).filter(({ pieces }) => pieces.some(({ text }) => text.trim()));
  }

  private walk(parent: XmlElement, href: string | undefined): void {
    for (const element of elementsOf(parent)) {
      const { name, attributes } = element;
      if (LEFT_OUT.has(name)) continue;
      const code = name === 'fldSimple' ? attributes.instr : settingOf(element, 'sdtPr', 'tag');
      if (code !== undefined) this.show(this.fields[this.fields.push({ code, isShown: false }) - 1]);
      if (name === 'p') this.readParagraph(element);
      else if (name === 'r') this.readRun(element, href);
      else if (name === 'bookmarkStart') this.open?.bookmarks.push(attributes.name ?? '');
      else if (name !== 'hyperlink') this.walk(element, href);
      else this.walk(element, this.part.links.get(attributes.id) ?? `#${attributes.anchor}`);
      if (code !== undefined) this.fields.pop();
    }
  }

  private show(field: Field | undefined): void {
    if (!field || field.isShown) return;
    field.isShown = true;
    this.context.records.add(field.code);
  }

  /** A text box's paragraphs come after the one that holds it. */
  private readParagraph(element: XmlElement): void {
    const { styles, numbering } = this.context;
    const outer = [this.open, this.styleId] as const;
    const styleId = settingOf(element, 'pPr', 'pStyle');
    const property = (name: string): XmlElement | undefined =>
      childOf(element, 'pPr', name) ?? styles.property(styleId, 'pPr', name);
    const styleName = styles.nameOf(styleId);
    const outline = Number(
      property('outlineLvl')?.attributes.val ?? Number(/^heading ?(\d)/i.exec(styleName)?.[1]) - 1,
    );
    const isDeleted = childOf(element, 'pPr', 'rPr', 'del') !== undefined;
    const paragraph: Paragraph = {
      pieces: [],
      styleName,
      level: /^title$/i.test(styleName)
        ? 1
        : outline >= 0 && outline < BODY_TEXT_LEVEL
          ? Math.min(6, outline + 2)
          : undefined,
      label: isDeleted ? undefined : numbering.next(property('numPr')),
      fontSize: 0,
      bookmarks: [],
      isEntry: false,
    };
    this.paragraphs.push(paragraph);
    [this.open, this.styleId] = [paragraph, styleId];
    this.walk(element, undefined);
    [this.open, this.styleId] = outer;
  }

  private readRun(run: XmlElement, href: string | undefined): void {
    for (const element of elementsOf(run)) {
      const { name, attributes } = element;
      const field = this.fields.at(-1);
      if (name === 'fldChar') this.markField(attributes.fldCharType);
      else if (name === 'instrText' && field) field.code += contentOf(element);
      else if (name === 'footnoteReference' || name === 'endnoteReference') {
        const mark = isOn({ ...element, attributes: { val: attributes.customMarkFollows ?? '0' } });
        const kind = name === 'footnoteReference' ? 'footnote' : 'endnote';
        this.open?.pieces.push(
          this.context.callNote(kind, attributes.id ?? '', mark ? contentOf(childOf(run, 't')) : undefined),
        );
        if (mark) return;
      } else if (name === 't' || CHARACTERS.has(name)) {
        this.addText(CHARACTERS.get(name) ?? contentOf(element).replaceAll('\n', ' '), run, href);
      } else if (name === 'ruby') this.walk(element, href);
      else if (name !== 'rPr') {
        const [box] = findAll(childOf(element, 'Choice') ?? element, 'txbxContent');
        if (box) this.walk(box, undefined);
      }
    }
  }

  private markField(type: string | undefined): void {
    if (type === 'begin') this.fields.push({ code: '', isShown: false });
    else this.show(type === 'end' ? this.fields.pop() : this.fields.at(-1));
  }

  private addText(text: string, run: XmlElement, href: string | undefined): void {
    const { open } = this;
    // Fields that a damaged file never closes pile up.
    const fields = this.fields.slice(-8);
    const property = (name: string): XmlElement | undefined => this.context.styles.ofRun(run, this.styleId, name);
    if (!open || fields.some(({ isShown }) => !isShown) || isOn(property('vanish'))) return;
    open.fontSize ||= Number(property('sz')?.attributes.val ?? DEFAULT_HALF_POINTS) / 2;
    open.isEntry ||= text.trim() !== '' && fields.some(({ code }) => isBibliography(code));
    const piece: Piece = {
      text,
      italic: isOn(property('i')),
      bold: isOn(property('b')),
      isRaised: property('vertAlign')?.attributes.val === 'superscript',
      href: href ?? fields.map(({ code }) => hrefIn(code)).find(Boolean),
    };
    // Word cuts runs wherever an edit or the spelling checker has been.
    const last = open.pieces.at(-1);
    const isAlike = (['italic', 'bold', 'isRaised', 'href'] as const).every((key) => last?.[key] === piece[key]);
    if (last && isAlike) last.text += text;
    else open.pieces.push(piece);
  }
}
