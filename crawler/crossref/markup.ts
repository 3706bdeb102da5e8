/**
 * Crossref's titles hold JATS markup, and the spaces beside a tag cannot be trusted. They may be lost, as in
 * "during the<scp>COVID</scp> pandemic", or be a line break that a printer added within a word.
 */
import { decodeHTMLStrict } from 'entities';

const TAG = /<\/?[a-z][^<>]{0,200}>/gi;
/** The innermost elements of the kinds that hold whole words as a rule, and those that never start one. */
const ELEMENT = /<(scp|sc|i|em|italic|b|strong|bold|sub|sup)>([^<>]{1,500})<\/\1>/i;
const NESTED_FACE = /<scp>\s{0,80}(<i>[^<>]{1,500}<\/i>)\s{0,80}<\/scp>/gi;
const LAST_WORD = /[\p{L}\p{N}.,:;?)]{1,3}$/u;
/** Any other word this short is taken for a prefix, as in "mi<scp>RNA</scp>". */
const SHORT_WORD = /^(?:a|an|as|at|by|de|in|is|of|on|or|to)$/i;
const STARTS_WITH_SHORT_WORD = /^(?:and|as|at|by|for|in|is|of|on|or|to|with)\b/;
const LONGEST_TEXT = 5000;

function startsWord(before: string, name: string): boolean {
  const word = LAST_WORD.exec(before.slice(-3))?.[0] ?? '';
  return !name.startsWith('su') && (word.length > 2 || SHORT_WORD.test(word) || /[.,:;?]$/.test(word));
}

/** Not so in "<scp>A</scp>frica", "<scp>RNA</scp>s" or "H<sub>2</sub>O". */
function endsWord(name: string, content: string, after: string): boolean {
  if (name.startsWith('su')) return /^\p{Ll}{3}/u.test(after) || STARTS_WITH_SHORT_WORD.test(after);
  if (content.length === 1) return /^\p{Lu}\p{Ll}/u.test(after) || STARTS_WITH_SHORT_WORD.test(after);
  return /^(?!s\b)[\p{L}(]/u.test(after);
}

/** A line break beside a tag says nothing, but a plain space does. */
const withoutBreakAtEnd = (text: string): string =>
  text.includes('\n', text.trimEnd().length) ? text.trimEnd() : text;

export function plainText(markup: string): string {
  let rest = markup.slice(0, LONGEST_TEXT).replace(NESTED_FACE, '$1');
  let text = '';
  for (let match; (match = ELEMENT.exec(rest));) {
    const [element, name, content] = match;
    text += withoutBreakAtEnd(rest.slice(0, match.index).replace(TAG, ''));
    text += (startsWord(text, name.toLowerCase()) ? ' ' : '') + content;
    rest = rest.slice(match.index + element.length).replace(/^\n\s*/, '');
    if (endsWord(name.toLowerCase(), content, rest)) text += ' ';
  }
  return decodeHTMLStrict(text + rest.replace(TAG, ''))
    .replace(/\s+/g, ' ')
    .trim();
}
