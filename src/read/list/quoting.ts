/** Takes off what a mail program or a spreadsheet has put around each line of a list. */

const MAIL_QUOTE = /^(?:>[ \xa0]?){1,10}/gm;
/** A row of one cell, as CSV writes it: a quotation mark inside it is doubled. */
const QUOTED_ROW = /^"(.*)"[,;\t \xa0]{0,50}$/gm;
const NON_BLANK_LINE = /^[^\S\r\n]{0,200}\S/gm;
const SAMPLE_LENGTH = 20_000;

function holdsForMostLines(pattern: RegExp, text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const count = sample.match(pattern)?.length ?? 0;
  return count > 0 && count * 2 > (sample.match(NON_BLANK_LINE)?.length ?? 0);
}

function cellOf(row: string, content: string): string {
  return content.replaceAll('""', '').includes('"') ? row : content.replaceAll('""', '"');
}

export function unquoteLines(text: string): string {
  if (holdsForMostLines(MAIL_QUOTE, text)) return text.replace(MAIL_QUOTE, '');
  return holdsForMostLines(QUOTED_ROW, text) ? text.replace(QUOTED_ROW, cellOf) : text;
}
