/** A PDF's bytes to the lines of its pages, as they are drawn. */
import { RefsiftError } from '../../errors.js';
import { asBuffer } from '../encoding/binary.js';
import { commonest, type PdfPage } from './line.js';
import { linesOf } from './lines.js';
import { readLinks } from './links.js';
import { Scratch, withPdfium, type Api } from './pdfium.js';
import { WordReader, type Word } from './words.js';

export interface PdfFile {
  pages: PdfPage[];
  /** From the file's properties, where it is often a file name or a template's. */
  title: string;
}

export const PDF_LIMITS = { pages: 5000, lines: 1_000_000, seconds: 60 };

const PASSWORD_ERROR = 4;
const SECURITY_ERROR = 5;
const TEXT_OBJECT = 1;
const PATH_OBJECT = 2;
/** A scan may carry a stamp or a running head as text. */
const MOST_STAMPED_CHARACTERS = 300;
/** Text that was turned into outlines is a path for each letter or word. */
const LEAST_OUTLINES = 200;
/** A scan fills at least this share of its page. */
const LEAST_SCANNED_AREA = 0.3;
/** PDFium drops a font when no open page uses it, and would load it anew for each page. */
const OPEN_PAGES = 3;
const END_MARK = '%%EOF';

const count = (number: number): string => number.toLocaleString('en-US');

/** Some servers append a page of HTML, but after the last end mark of a whole file no object starts. */
function isCut(bytes: Uint8Array): boolean {
  const file = asBuffer(bytes);
  const end = file.lastIndexOf(END_MARK);
  return end < 0 || file.includes(' obj', end);
}

function refusal(api: Api): RefsiftError {
  const code = api.FPDF_GetLastError();
  if (code === PASSWORD_ERROR) return new RefsiftError('input', 'the PDF needs a password');
  if (code === SECURITY_ERROR) return new RefsiftError('input', 'the PDF is locked by rights management');
  return new RefsiftError('input', 'the PDF is damaged');
}

export async function readPdfFile(bytes: Uint8Array, limits = PDF_LIMITS): Promise<PdfFile> {
  // PDFium reads what there is of a cut file, which is seldom the references.
  if (isCut(bytes)) throw new RefsiftError('input', 'the PDF is cut short: its end is missing');
  return withPdfium(limits.seconds, (api) => {
    const scratch = new Scratch(api);
    const copy = api.malloc(bytes.length);
    new Uint8Array(api.memory.buffer, copy, bytes.length).set(bytes);
    const document = api.FPDF_LoadMemDocument(copy, bytes.length, 0);
    const result = document ? readDocument(api, scratch, document, limits) : refusal(api);
    if (document) api.FPDF_CloseDocument(document);
    api.free(copy);
    scratch.free();
    if (result instanceof RefsiftError) throw result;
    return result;
  });
}

function readDocument(api: Api, scratch: Scratch, document: number, limits: typeof PDF_LIMITS): PdfFile | RefsiftError {
  const length = api.FPDF_GetPageCount(document);
  if (length === 0) return new RefsiftError('input', 'the PDF has no pages');
  if (length > limits.pages) {
    return new RefsiftError('limit', `the PDF has ${count(length)} pages, and the limit is ${count(limits.pages)}`);
  }
  const pages = readPages(api, scratch, document, limits.lines);
  if (pages instanceof RefsiftError) return pages;
  const key = scratch.write('Title');
  return { pages, title: scratch.string('utf16le', (at, size) => api.FPDF_GetMetaText(document, key, at, size)) };
}

function readPages(api: Api, scratch: Scratch, document: number, mostLines: number): PdfPage[] | RefsiftError {
  const pages: PdfPage[] = [];
  const open: number[] = [];
  const closing = <T>(result: T): T => {
    for (const page of open) api.FPDF_ClosePage(page);
    return result;
  };
  for (let lines = 0, length = api.FPDF_GetPageCount(document); pages.length < length;) {
    const page = api.FPDF_LoadPage(document, pages.length);
    if (!page) return closing(new RefsiftError('input', `the PDF is damaged at page ${pages.length + 1}`));
    if (open.push(page) > OPEN_PAGES) api.FPDF_ClosePage(open.splice(0, 1)[0]);
    pages.push(readPage(api, scratch, document, page));
    lines += pages[pages.length - 1].lines.length;
    if (lines > mostLines) return closing(new RefsiftError('limit', `the PDF has more than ${count(mostLines)} lines`));
  }
  return closing(pages);
}

/** Text that runs another way than most is a stamp, a watermark or the label of an axis. */
function readWords(api: Api, scratch: Scratch, page: number): { words: Word[]; turns: number } {
  const textPage = api.FPDFText_LoadPage(page);
  const all = new WordReader(api, scratch, textPage).read();
  api.FPDFText_ClosePage(textPage);
  const turns = commonest(
    all,
    ({ pen }) => pen.turns,
    ({ text, pen }) => (pen.turns < 0 ? 0 : text.length),
  );
  return { words: all.filter(({ pen }) => pen.turns === turns && pen.size > 0), turns };
}

function readPage(api: Api, scratch: Scratch, document: number, page: number): PdfPage {
  let { words, turns } = readWords(api, scratch, page);
  // PDFium sorts the pieces of a line as they are displayed, so a page on its side is first set upright.
  if (words.length > 0 && turns !== api.FPDFPage_GetRotation(page)) {
    api.FPDFPage_SetRotation(page, turns);
    ({ words, turns } = readWords(api, scratch, page));
  }
  const lines = linesOf(words, readLinks(api, scratch, document, page, turns));
  const characters = lines.reduce((sum, line) => sum + line.text.length, 0);
  return {
    lines,
    width: api.FPDF_GetPageWidthF(page),
    height: api.FPDF_GetPageHeightF(page),
    isPicture: characters < MOST_STAMPED_CHARACTERS && hasPicture(api, scratch, page),
  };
}

function hasPicture(api: Api, scratch: Scratch, page: number): boolean {
  const { at } = scratch;
  let [paths, area] = [0, 0];
  for (let i = api.FPDFPage_CountObjects(page) - 1; i >= 0 && paths < LEAST_OUTLINES; i--) {
    const object = api.FPDFPage_GetObject(page, i);
    const type = api.FPDFPageObj_GetType(object);
    if (type === PATH_OBJECT) paths++;
    else if (type !== TEXT_OBJECT && api.FPDFPageObj_GetBounds(object, at, at + 4, at + 8, at + 12)) {
      const [left, bottom, right, top] = scratch.floats();
      area += (right - left) * (top - bottom);
    }
  }
  const pageArea = api.FPDF_GetPageWidthF(page) * api.FPDF_GetPageHeightF(page);
  return paths >= LEAST_OUTLINES || area >= LEAST_SCANNED_AREA * pageArea;
}
