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
/** What follows a bibliography with no heading: an article's history, its author's address, its editor, its keywords or a caption. */
export const CLOSING_LINE = new RegExp(`^[^\\p{L}\\d]{0,4}${OPENINGS}|\\be-?mail ?: ?\\S+@`, 'iu');
