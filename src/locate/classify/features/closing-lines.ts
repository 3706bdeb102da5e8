import type { Candidate } from '../../segment/candidates.js';

const anyOf = (...lines: string[]): string => `(?:${lines.join('|')})`;

const HISTORY = anyOf(
  'received|accepted|submitted|revised|recebid|aceito|aprovado|submetido|recibid|aceptado|aprobado|recepci[oó]n',
  're[cç]u le|accepté|eingegangen|eingereicht|ricevuto|поступила|получено|收稿|原稿受',
);
const OPENINGS = anyOf(
  `(?:\\p{L}+ ){0,3}${HISTORY}.{0,50}\\d`,
  '(?:\\p{L}+ ){0,3}correspond(?:ence|[eê]ncia|ance|ing author)(?: to| address)? ?(?::|$)',
  '(?:(?:associate|handling|section|academic|scientific|subject) editor|editor (?:associado|responsável|de área)|edited by|reviewed by) ?:',
  '(?:key ?words|palavras.chave|palabras clave|mots.clés) ?:',
  '(?:table|tabela|tabla|fig(?:ure|ura|s?\\.))\\s?\\d{1,2}[.:]',
);
/** An article's history, its author's address, its editor, its keywords or a caption. */
const CLOSING = new RegExp(`^[^\\p{L}\\d]{0,4}${OPENINGS}|\\be-?mail ?: ?\\S+@`, 'iu');
/** No more lines than this follow a list without a heading of their own. */
const MAX_TAIL = 12;

/**
 * The place of the line that ends a list, where what follows the entries is set in the same markup as they are.
 * `isSure` spares an entry that happens to have such words.
 */
export function closingPlace(list: readonly Candidate[], isSure: (candidate: Candidate) => boolean): number {
  let hasEntry = list.length > MAX_TAIL;
  for (let place = Math.max(0, list.length - MAX_TAIL); place < list.length; place++) {
    if (isSure(list[place])) hasEntry = true;
    else if (hasEntry && CLOSING.test(list[place].entry.text)) return place;
  }
  return list.length;
}
