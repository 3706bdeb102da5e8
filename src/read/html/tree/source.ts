import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { asBuffer } from '../../encoding/binary.js';

/** `<?xml version="1.0"?>` or `<html xmlns="…">`. */
const XHTML_START = /<\?xml\s|<html\s[^<>]{0,300}xmlns/i;
const LINE_END = /\r\n?/g;
const BEYOND_ASCII = /[\x80-\xff]/g;

/**
 * A page's markup, read from start to end. UTF-8 is held as one character a byte, and only the pieces that are asked
 * for are decoded: most of a page is ASCII, which then takes half the memory and no decoding.
 */
export class Source {
  /** It has no carriage return or NUL. */
  readonly markup: string;
  readonly isXhtml: boolean;
  /** Where the next "&" and the next byte beyond ASCII are, from the last piece on. */
  private ampersand = -1;
  private highByte: number;

  constructor(html: string | Uint8Array) {
    let markup = typeof html === 'string' ? html : asBuffer(html).toString('latin1');
    if (markup.includes('\r')) markup = markup.replace(LINE_END, '\n');
    if (markup.includes('\0')) markup = markup.replaceAll('\0', '');
    this.markup = markup;
    this.isXhtml = XHTML_START.test(markup.slice(0, 2000));
    this.highByte = typeof html === 'string' ? markup.length : -1;
  }

  /** With character references left as they are written. */
  raw(start: number, end: number): string {
    const { markup } = this;
    if (this.highByte < start) {
      BEYOND_ASCII.lastIndex = start;
      this.highByte = BEYOND_ASCII.test(markup) ? BEYOND_ASCII.lastIndex - 1 : markup.length;
    }
    const piece = markup.slice(start, end);
    return this.highByte < end ? Buffer.from(piece, 'latin1').toString() : piece;
  }

  text(start: number, end: number): string {
    const piece = this.raw(start, end);
    return this.hasAmpersand(start, end) ? decodeHTML(piece) : piece;
  }

  attributeValue(start: number, end: number): string {
    const piece = this.raw(start, end);
    return this.hasAmpersand(start, end) ? decodeHTMLAttribute(piece) : piece;
  }

  /** 0 past the end. */
  codeAt(index: number): number {
    return index < this.markup.length ? this.markup.charCodeAt(index) : 0;
  }

  /** Where `wanted` next stands, or the end of the page. */
  find(wanted: string, from: number): number {
    const index = this.markup.indexOf(wanted, from);
    return index < 0 ? this.markup.length : index;
  }

  private hasAmpersand(start: number, end: number): boolean {
    if (this.ampersand < start) this.ampersand = this.find('&', start);
    return this.ampersand < end;
  }
}
