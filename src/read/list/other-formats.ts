import { RefsiftError } from '../../errors.js';

/** A first line of short cells, among them "Title" and "Author" or "Year", as reference managers and databases export. */
const TABLE_HEAD =
  /^(?=(?:.{0,1000}[,;\t])?"?(?:\w{1,12} )?title"?(?:[,;\t\r\n]))(?=(?:.{0,1000}[,;\t])?"?(?:\w{1,12} )?(?:authors?|creators?|year)"?[,;\t\r\n])/i;

/** Files that hold records already, or markup. Read as a list, they would give nonsense without a word of warning. */
const NOT_A_LIST: readonly (readonly [string, RegExp])[] = [
  ['BibTeX', /^@[a-z]{3,20} ?\{[^\s,]{1,200},/im],
  ['RIS', /^TY {2}- [A-Z]{3,7}\s*$/m],
  ['MEDLINE', /^PMID- \d+\s+^[A-Z]{2,4} {0,2}- /m],
  ["EndNote's tagged format", /^%0 [A-Z][\w ]{2,40}\s+^%\w /m],
  ["EndNote's XML", /^\s*(?:<\?xml[^>]{0,200}>\s*)?<xml>\s*<records>/],
  ['a table (CSV or tab-separated)', TABLE_HEAD],
  ['LaTeX (compile it, and paste the printed list)', /^ {0,20}\\bibitem ?[[{]/m],
  ['an RTF document', /^\{\\rtf1/],
  ['JSON', /^\s*(?:\[\s*)?\{\s*"[^"\n]{1,50}"\s*:/],
  ['HTML (extract reads pages)', /^\s*(?:<\?xml[^>]{0,200}>\s*)?<(?:!doctype html|html)[\s>]/i],
  ['XML', /^\s*<\?xml /],
];

export function refuseOtherFormats(text: string): void {
  const start = text.slice(0, 2000);
  const format = NOT_A_LIST.find(([, pattern]) => pattern.test(start))?.[0];
  if (format) throw new RefsiftError('input', `this is ${format}, not a plain list of references`);
}
