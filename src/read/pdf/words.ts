/** A page's characters as words, each with its place and font. */
import { isAccent, withAccent } from '../accents.js';
import { readFont, type Font } from './fonts.js';
import type { Api, Scratch } from './pdfium.js';

/** What the characters of one text object share. */
export interface Pen extends Font {
  size: number;
  /** Quarter turns anticlockwise from level, or -1 for a slant such as a watermark's. */
  turns: number;
  /** In the coordinates of `turn`. */
  baseline: number;
}

/** Characters of one text object, with no space between them. */
export interface Word {
  text: string;
  pen: Pen;
  left: number;
  right: number;
  isSpaced: boolean;
}

/** PDFium's code for a hyphen at a line's end. */
const LINE_END_HYPHEN = 2;
/** TeX's bitmap fonts state no Unicode, so these come as their codes in its OT1 and T1 encodings. */
const TEX_CODES = new Map<number, string>([
  ...['ff', 'fi', 'fl', 'ffi', 'ffl'].flatMap((text, i) => [[11 + i, text] as const, [27 + i, text] as const]),
  ...['“', '”', '´', '´', 'ˇ', '–', '—'].map((text, i) => [16 + i, text] as const),
  [25, 'ß'],
  [127, '¨'],
]);
const ODD_CHARACTER = /[^ -_a-~]/;
const LIGATURE = /[\ufb00-\ufb06]/g;
/** The Kangxi radicals, which some fonts give for the Chinese characters that look the same. */
const RADICAL = /[\u2f00-\u2fd5]/g;
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ufffe\uffff]/g;
const ITALIC_SLANT = 0.15;
/** An accent is mostly drawn beside its letter, but PDFium may sort it to the end of the line. */
const ACCENT_REACH = Array.from({ length: 200 }, (_, i) => (i % 2 ? -1 : 1) * ((i >> 1) + 1));

/** A point of PDF space, whose y axis points up, as x along a line of text and y down the page. */
export function turn(turns: number, x: number, y: number): [number, number] {
  return turns === 1 ? [y, x] : turns === 2 ? [-x, y] : turns === 3 ? [-y, -x] : [x, -y];
}

const isSpace = (code: number): boolean =>
  code === 32 || code === 10 || code === 9 || code === 0xa0 || code === 0x3000 || (code >= 0x2000 && code <= 0x200a);

export class WordReader {
  private readonly fonts = new Map<number, Font>();
  private readonly codes: number[] = [];
  /** What stands for the character at an index, where an accent has been moved. */
  private readonly mended = new Map<number, string>();

  constructor(
    private readonly api: Api,
    private readonly scratch: Scratch,
    private readonly textPage: number,
  ) {}

  read(): Word[] {
    const { api, textPage, codes } = this;
    const { FPDFText_GetUnicode: unicodeAt, FPDFText_GetTextObject: objectAt } = api;
    const count = api.FPDFText_CountChars(textPage);
    for (let i = 0; i < count; i++) codes.push(unicodeAt(textPage, i));
    for (let i = 0; i < count; i++) {
      const code = codes[i];
      if (code === 13 && codes[i + 1] === 10) codes[i] = 32;
      else if ((code > 126 || code === 96 || (code >= 18 && code <= 20)) && code < 0x330) this.placeAccent(i);
    }
    const words: Word[] = [];
    let pen: Pen | undefined;
    for (let first = 0, lastObject = 0, isSpaced = false; first < count;) {
      if (isSpace(codes[first])) {
        isSpaced = true;
        first++;
        continue;
      }
      const object = objectAt(textPage, first);
      let end = first + 1;
      while (end < count && !isSpace(codes[end])) end++;
      if (end > first + 1 && objectAt(textPage, end - 1) !== object) {
        for (end = first + 1; objectAt(textPage, end) === object;) end++;
      }
      if (object !== lastObject) pen = object ? this.penAt(first, object) : undefined;
      lastObject = object;
      const text = this.textOf(first, end);
      if (pen && text) {
        words.push(this.wordOf(text, pen, first, end - 1, isSpaced));
        isSpaced = false;
      }
      first = end;
    }
    return words;
  }

  private characterAt(index: number): string {
    const code = this.codes[index];
    if (code === LINE_END_HYPHEN || code === 0xad) return '-';
    if (code >= 32 && code !== 127) return code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code);
    return TEX_CODES.get(code) ?? '\ufffd';
  }

  private textOf(first: number, end: number): string {
    let text = '';
    const { mended } = this;
    for (let i = first; i < end; i++) text += (mended.size > 0 ? mended.get(i) : undefined) ?? this.characterAt(i);
    if (!ODD_CHARACTER.test(text)) return text;
    const expand = (character: string): string => character.normalize('NFKC');
    return text.replace(INVISIBLE, '').replace(LIGATURE, expand).replace(RADICAL, expand).normalize('NFC');
  }

  /** A loose accent goes on the letter that it is drawn over, which may come before or after it. */
  private placeAccent(index: number): void {
    const accent = this.characterAt(index);
    if (accent.length > 1 || !isAccent(accent)) return;
    const { api, textPage, scratch, codes } = this;
    api.FPDFText_GetCharBox(textPage, index, scratch.at, scratch.at + 8, scratch.at + 16, scratch.at + 24);
    const [x, y] = [0, 16].map(
      (at) => (scratch.view().getFloat64(at, true) + scratch.view().getFloat64(at + 8, true)) / 2,
    );
    for (const at of ACCENT_REACH.map((step) => index + step)) {
      const joined = codes[at] > 64 && withAccent(this.mended.get(at) ?? this.characterAt(at), accent);
      if (!joined) continue;
      const [left, top, right, bottom] = this.boxAt(at);
      if (x < left || x > right || y < bottom - (top - bottom) / 8 || y > top + (top - bottom) / 4) continue;
      this.mended.set(at, joined).set(index, '');
      return;
    }
  }

  /** Left, top, right and bottom, in PDF space. */
  private boxAt(index: number): Float32Array {
    this.api.FPDFText_GetLooseCharBox(this.textPage, index, this.scratch.at);
    return this.scratch.floats();
  }

  private wordOf(text: string, pen: Pen, first: number, last: number, isSpaced: boolean): Word {
    const [from, to] = pen.turns % 2 === 1 ? [3, 1] : [0, 2];
    let box = this.boxAt(first);
    let low = box[from];
    let high = box[to];
    if (last > first) box = this.boxAt(last);
    low = Math.min(low, box[from]);
    high = Math.max(high, box[to]);
    return pen.turns < 2
      ? { text, pen, left: low, right: high, isSpaced }
      : { text, pen, left: -high, right: -low, isSpaced };
  }

  private penAt(index: number, object: number): Pen {
    const { api, textPage, scratch } = this;
    const handle = api.FPDFTextObj_GetFont(object);
    let font = this.fonts.get(handle);
    if (!font) this.fonts.set(handle, (font = readFont(api, scratch, handle)));
    const fontSize = api.FPDFText_GetFontSize(textPage, index);
    api.FPDFText_GetMatrix(textPage, index, scratch.at);
    const matrix = scratch.floats();
    const [a, b, c, d] = [matrix[0], matrix[1], matrix[2], matrix[3]];
    const angle = Math.atan2(b * fontSize, a * fontSize) / (Math.PI / 2);
    const turns = Math.abs(angle - Math.round(angle)) < 0.06 ? (Math.round(angle) + 4) % 4 : -1;
    const scale = Math.abs(a * d - b * c) / Math.hypot(a, b);
    return {
      size: Math.round(Math.abs(fontSize) * scale * 10) / 10,
      turns,
      baseline: turn(turns, matrix[4], matrix[5])[1],
      isBold: font.isBold,
      isItalic: font.isItalic || Math.abs(a * c + b * d) > ITALIC_SLANT * Math.abs(a * d - b * c),
    };
  }
}
