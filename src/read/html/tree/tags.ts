import type { Token } from 'parse5';
import { isSpace } from '../../../document/flow.js';
import { nameBetween, type Name } from './names.js';
import type { Source } from './source.js';

export interface Tag {
  name: Name;
  attrs: Token.Attribute[];
  selfClosing: boolean;
  /** From its name to its ">", both included. */
  length: number;
  /** The same for a page's tags that are written alike, which share one object; 0 for a tag that stands alone. */
  serial: number;
}

const [GREATER_THAN, SLASH, EQUALS, QUOTE, APOSTROPHE] = [...'>/="\''].map((mark) => mark.charCodeAt(0));
/** The "2" of `<td colspan=2>`. */
const BARE_VALUE = /[^ \t\n\f>]+/y;
/** Further ones are passed over, which keeps the search for a repeated name short. */
const MAX_ATTRIBUTES = 200;
const LONGEST_SHARED = 160;
const MAX_SHARED = 20_000;
export const NO_ATTRIBUTES: Token.Attribute[] = [];

/** Reads tags as the HTML standard does. A page repeats most of its tags, and each of those is read once. */
export class TagReader {
  private readonly shared = new Map<string, Tag>();
  private readonly attrs: Token.Attribute[] = [{ name: '', value: '' }];
  private count = 0;

  constructor(private readonly source: Source) {}

  /** The tag whose name is at `start`, unless the page ends within it. */
  tagAt(start: number): Tag | undefined {
    const length = this.source.find('>', start) + 1 - start;
    if (length > LONGEST_SHARED) return this.read(start);
    const written = this.source.markup.slice(start, start + length);
    let tag = this.shared.get(written);
    if (tag) return tag;
    tag = this.read(start);
    // A longer tag has a ">" within quotes.
    if (tag?.length === length && this.shared.size < MAX_SHARED) tag.serial = this.shared.set(written, tag).size;
    return tag;
  }

  /** Where a name ends. That of an attribute also ends at "=". */
  endOfName(start: number, isAttribute: boolean): number {
    const { markup } = this.source;
    let at = start + 1;
    for (; at < markup.length; at++) {
      const code = markup.charCodeAt(at);
      if (code === GREATER_THAN || code === SLASH || isSpace(code) || (code === EQUALS && isAttribute)) break;
    }
    return at;
  }

  private read(start: number): Tag | undefined {
    const { markup } = this.source;
    let at = this.endOfName(start, false);
    const name = nameBetween(this.source, start, at);
    let selfClosing = false;
    this.count = 0;
    while (at < markup.length) {
      const code = markup.charCodeAt(at);
      if (code === GREATER_THAN) {
        const attrs = this.count === 0 ? NO_ATTRIBUTES : this.attrs.slice(0, this.count);
        return { name, attrs, selfClosing, length: at + 1 - start, serial: 0 };
      }
      selfClosing = code === SLASH;
      at = selfClosing || isSpace(code) ? at + 1 : this.readAttribute(at);
    }
    return undefined;
  }

  /** Gives where it ends. */
  private readAttribute(start: number): number {
    const { source } = this;
    let end = this.endOfName(start, true);
    const name = nameBetween(source, start, end).text;
    let value = '';
    end = this.skipSpace(end);
    if (source.codeAt(end) === EQUALS) {
      const first = this.skipSpace(end + 1);
      const quote = source.codeAt(first);
      const quotes = quote === QUOTE || quote === APOSTROPHE ? 1 : 0;
      const last = quotes ? source.find(quote === QUOTE ? '"' : "'", first + 1) : this.endOfBareValue(first);
      value = source.attributeValue(first + quotes, last);
      end = last + quotes;
    }
    let isNew = this.count < MAX_ATTRIBUTES;
    for (let i = 0; isNew && i < this.count; i++) isNew = this.attrs[i].name !== name;
    if (isNew) this.attrs[this.count++] = { name, value };
    return end;
  }

  private skipSpace(start: number): number {
    let at = start;
    while (isSpace(this.source.codeAt(at))) at++;
    return at;
  }

  private endOfBareValue(start: number): number {
    BARE_VALUE.lastIndex = start;
    return BARE_VALUE.test(this.source.markup) ? BARE_VALUE.lastIndex : start;
  }
}
