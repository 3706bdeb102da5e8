/** What a search of the works looks in, and what it looks for. */
import { nameList, yearOf } from '../../src/csl-values.js';
import type { CslItem } from '../../src/csl.js';
import { wordsOf } from '../../src/link/text.js';

const MOST_TERMS = 40;
/** A DOI, bare or in a link. */
const DOI = /10\.\d{4,9}\/\S+/;
/** "Doe et al.", "Doe and Roe": these words are in no record's names. */
const BETWEEN_NAMES = /\s(?:et\.? al(?:ii)?|and others|and|und|et|y|u\. ?a|и(?: др)?)(?![\p{L}\d])/giu;
/** The "a" of "2020a". */
const YEAR_LETTER = /(?<=\b\d{4})[a-z]\b/g;
const SEPARATOR = /[^\p{L}\p{M}\p{N}]+/u;
/** Chinese and Japanese are typed without a space before a Latin word or a year. */
const SCRIPT_CHANGE = /(?<=[\u3000-\u9fff])(?![\u3000-\u9fff])|(?<![\u3000-\u9fff])(?=[\u3000-\u9fff])/;

/** The record's words in lower case and without accents, each between spaces. A bar ends each field. */
export function searchWords(csl: CslItem, text: string): string {
  const { title = text, author, editor, publisher, DOI } = csl;
  const fields = [title, nameList(author), nameList(editor), csl['container-title'], publisher, yearOf(csl), DOI];
  return fields.map((field) => (field ? ` ${wordsOf(field).join(' ')} |` : '')).join('');
}

/** "O3" and a DOI are stored as several words. They are sought as a phrase, and a number that ends it is whole. */
function termOf(typed: string): string {
  const words = wordsOf(typed);
  return ` ${words.join(' ')}${words.length > 1 && /\d$/.test(words[words.length - 1]) ? ' ' : ''}`;
}

/** The strings that a work's `searchWords` must all hold. */
export function searchTerms(query: string): string[] {
  const parts = ` ${query}`.replace(BETWEEN_NAMES, ' ').split(/\s+/);
  const typed = parts.flatMap((part) => {
    const doi = DOI.exec(part.replace(/%([2-7][\da-f])/gi, (_, code) => String.fromCharCode(parseInt(code, 16))));
    if (doi) return doi[0].split('?')[0];
    if (/^doi:?$/i.test(part) && DOI.test(query)) return [];
    return part
      .replace(YEAR_LETTER, '')
      .split(SEPARATOR)
      .flatMap((word) => word.split(SCRIPT_CHANGE));
  });
  const terms = typed.map(termOf).filter((term) => term !== ' ');
  // A lone "and" is the start of "Anderson".
  return terms.length > 0 ? terms.slice(0, MOST_TERMS) : wordsOf(query).map((word) => ` ${word}`);
}
