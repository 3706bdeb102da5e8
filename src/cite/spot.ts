/** Finds the short citations that the model, which sees one note alone, ran together or took for prose. */
import type { Range } from '../document/range.js';
import { YEAR } from '../words/years.js';
import { CAPITAL, LETTER } from './patterns.js';
import { readShortForm, tellingWords } from './short.js';
import type { CitationSpan } from './tagger.js';
import type { WorkIndex } from './works.js';

const NAME = `${CAPITAL}(?:${LETTER}|['’-]){1,30}`;
const NAMES = `(?<!${LETTER}|-)(?<names>${NAME}(?: et al\\.?| (?:and|&|und|et) ${NAME})?)`;
const PAGES = '(?:[,:]? (?:pp?\\. |S\\. )?\\d{1,3}(?:[-–]\\d{1,3})?(?!\\d))?';
const TITLE = `(?<title>[“‘"][^“”"]{3,120}?[”’"](?!${LETTER})|${CAPITAL}[^,;.()“”"]{2,100})`;
/** "Doe, “Short Title,” 12", "Doe et al. (1998: 12)" or "Doe 1998, 12". */
const SHORT_CITATION = new RegExp(
  `${NAMES}(?:, ${TITLE}${PAGES}| \\(${YEAR}[a-z]?${PAGES}\\)|,? ${YEAR}[a-z]?(?![\\d–-])${PAGES})`,
  'g',
);

/** Those in a part of a note that give a known work's first author, with its year or the start of its title. */
export function spotShortCitations(text: string, { start, end }: Range, index: WorkIndex): CitationSpan[] {
  const part = text.slice(start, end);
  const spans: CitationSpan[] = [];
  SHORT_CITATION.lastIndex = 0;
  for (let match; (match = SHORT_CITATION.exec(part));) {
    const { names, title = '' } = match.groups ?? {};
    const [name] = tellingWords(names);
    const work = index.hasHead(name) ? index.meant(readShortForm(match[0])) : undefined;
    const words = tellingWords(title);
    const isTitled = title === '' || (words.length > 0 && words.every((word, i) => work?.title[i] === word));
    if (work?.names.includes(name) && isTitled)
      spans.push({ form: 'short', start: start + match.index, end: start + SHORT_CITATION.lastIndex });
    else SHORT_CITATION.lastIndex = match.index + 1;
  }
  return spans;
}
