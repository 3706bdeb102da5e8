import { TokenizerMode } from 'parse5';
import type { TreeBuilder } from './builder.js';
import { nameBetween } from './names.js';
import type { Source } from './source.js';
import { isSpace } from '../../../document/flow.js';
import { TagReader } from './tags.js';

const [LESS_THAN, GREATER_THAN, SLASH, EXCLAMATION, QUESTION] = [...'<>/!?'].map((mark) => mark.charCodeAt(0));
/** What follows "<!--" in "<!-->" and "<!--->". */
const EMPTY_COMMENT = /-?>/y;
const COMMENT_END = /--!?>/g;
const DOCTYPE_START = /<!doctype/iy;
/** What opens or closes a script, or a comment within one. */
const SCRIPT_MARK = /<!(?=--)|-->|<\/?script[ \t\n\f/>]/gi;
/** `<a id="x"/>` is empty in XHTML, while in HTML it would hold the rest of the page. */
const MAY_BE_EMPTY = new Set('a b i em strong span sup div p li td script style title textarea iframe'.split(' '));

const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;

/**
 * Cuts a page into tags, comments and text by the HTML standard's rules. It searches for the end of each, where
 * parse5's own tokenizer takes a step for each character. Each method gives the place at which to go on.
 */
export class Tokenizer {
  private readonly tags: TagReader;
  private readonly end: number;

  constructor(
    private readonly source: Source,
    private readonly builder: TreeBuilder,
  ) {
    this.tags = new TagReader(source);
    this.end = source.markup.length;
  }

  /** Takes what starts at `at`. */
  next(at: number): number {
    const { source } = this;
    if (!this.opensMarkup(at)) {
      let end = source.find('<', at + 1);
      while (end < this.end && !this.opensMarkup(end)) end = source.find('<', end + 1);
      this.builder.text(source.text(at, end));
      return end;
    }
    const code = source.codeAt(at + 1);
    if (isLetter(code)) return this.startTag(at + 1);
    return code === SLASH && isLetter(source.codeAt(at + 2)) ? this.endTag(at + 2) : this.otherMarkup(at);
  }

  /** The "<" of "a < b" is text. */
  private opensMarkup(at: number): boolean {
    if (this.source.codeAt(at) !== LESS_THAN) return false;
    const code = this.source.codeAt(at + 1);
    return code === EXCLAMATION || code === QUESTION || (code === SLASH ? at + 2 < this.end : isLetter(code));
  }

  private startTag(start: number): number {
    const tag = this.tags.tagAt(start);
    if (!tag) return this.end;
    const { builder } = this;
    const after = start + tag.length;
    builder.startTag(tag);
    if (tag.selfClosing && this.source.isXhtml && MAY_BE_EMPTY.has(tag.name.text)) builder.closeEmpty(tag.name);
    return builder.tokenizer.state === TokenizerMode.DATA ? after : this.textOnly(after, tag.name.text);
  }

  private endTag(start: number): number {
    const nameEnd = this.tags.endOfName(start, false);
    if (this.source.codeAt(nameEnd) === GREATER_THAN) {
      this.builder.endTag(nameBetween(this.source, start, nameEnd));
      return nameEnd + 1;
    }
    const tag = this.tags.tagAt(start);
    if (tag) this.builder.endTag(tag.name);
    return tag ? start + tag.length : this.end;
  }

  private otherMarkup(at: number): number {
    const { source, builder } = this;
    const { markup } = source;
    if (markup.startsWith('<!--', at)) {
      builder.comment();
      return this.after(EMPTY_COMMENT, at + 4) ?? this.after(COMMENT_END, at + 4) ?? this.end;
    }
    if (builder.tokenizer.inForeignNode && markup.startsWith('<![CDATA[', at)) {
      const end = source.find(']]>', at);
      builder.text(source.raw(at + '<![CDATA['.length, end));
      return end + ']]>'.length;
    }
    const end = source.find('>', at);
    const declared = this.after(DOCTYPE_START, at);
    if (declared !== undefined) builder.doctype(source.raw(declared, end));
    else if (!markup.startsWith('</>', at)) builder.comment();
    return end + 1;
  }

  /** The content of an element that can hold no tags, such as `script`, `style` or `title`. */
  private textOnly(start: number, name: string): number {
    const { source, builder } = this;
    const { state } = builder.tokenizer;
    let { end } = this;
    if (state === TokenizerMode.SCRIPT_DATA) end = this.endOfScript(start);
    else if (state !== TokenizerMode.PLAINTEXT) end = this.endTagOf(name, start);
    builder.text(state === TokenizerMode.RCDATA ? source.text(start, end) : source.raw(start, end));
    builder.tokenizer.state = TokenizerMode.DATA;
    return end;
  }

  private endTagOf(name: string, start: number): number {
    const { source } = this;
    for (let at = source.find('</', start); at < this.end; at = source.find('</', at + 2)) {
      const nameEnd = at + 2 + name.length;
      const code = source.codeAt(nameEnd);
      const isWhole = code === GREATER_THAN || code === SLASH || isSpace(code);
      if (isWhole && source.markup.slice(at + 2, nameEnd).toLowerCase() === name) return at;
    }
    return this.end;
  }

  /** Within a comment, a script may write a whole other script. */
  private endOfScript(start: number): number {
    let within: 'script' | 'comment' | 'written script' = 'script';
    SCRIPT_MARK.lastIndex = start;
    for (let mark; (mark = SCRIPT_MARK.exec(this.source.markup));) {
      if (mark[0] === '-->') within = 'script';
      else if (mark[0] === '<!') within = within === 'script' ? 'comment' : within;
      else if (mark[0][1] !== '/') within = within === 'comment' ? 'written script' : within;
      else if (within === 'written script') within = 'comment';
      else return mark.index;
    }
    return this.end;
  }

  private after(pattern: RegExp, from: number): number | undefined {
    pattern.lastIndex = from;
    return pattern.test(this.source.markup) ? pattern.lastIndex : undefined;
  }
}
