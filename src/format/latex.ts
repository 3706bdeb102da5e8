import { printable } from './printable.js';

/** Where LaTeX has several spellings, these are the ones that Zotero undoes. It knows none for "<", ">" and "|". */
const COMMANDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\~{}',
  '^': '\\^{}',
};
/** BibTeX counts even a brace with a backslash, so those that do not pair up are spelled out. */
const LONE_BRACES: Record<string, string> = { '{': '\\textbraceleft{}', '}': '\\textbraceright{}' };

/** LaTeX's special characters, and the first half of a pair such as "--" that it would join. */
const SPECIAL = /[\\{}~^$&%#_]|(?<half>([-'`<>])(?=\2)|[!?](?=`))/g;
const PAIRED_BRACES = /^[^{}]*(?:\{[^{}]*\}[^{}]*)*$/;
const WORD = /[\p{L}\p{M}\p{N}]+/gu;
const CAPITAL = /\p{Lu}/u;
/** "DNA", "mRNA", "McCallum" */
const INNER_CAPITAL = /.\p{Lu}/u;
const LOWER_CASE = /\p{Ll}/u;
/** What would unbalance a field that is read without escapes. */
const UNSAFE_VERBATIM = /[{}\\ ]/g;

/** A word's first letter or sign, if it is beyond ASCII; in a script without capitals, the whole word. */
const WIDE_INITIAL = /(?<=(?:^|[ -])[!-@[-`]{0,5})(?:\p{Lo}[\p{L}\p{M}]*|[^ -~]\p{M}*)/gu;
/** The accents of the capitals that Zotero knows by their commands. */
const ACCENTS: Record<string, string> = Object.fromEntries(
  Object.entries({
    '`': 'ÀÈÌÒÙ',
    "'": 'ÁÉÍÓÚÝĆŚŹ',
    '^': 'ÂÊÎÔÛ',
    '~': 'ÃÑÕ',
    '"': 'ÄËÏÖÜ',
    '=': 'ĀĒĪŌŪ',
    '.': 'İŻ',
    'c ': 'ÇŞŢ',
    'v ': 'ČĎŇŘŠŤŽ',
  }).flatMap(([accent, letters]) => [...letters].map((letter) => [letter, accent + letter.normalize('NFD')[0]])),
);
const LETTER_COMMANDS: Record<string, string> = { ...ACCENTS, Å: 'AA', Æ: 'AE', Ø: 'O', Ł: 'L', Œ: 'OE' };

/** Text that LaTeX prints as it stands. Letters stay Unicode. */
export function escapeLatex(text: string): string {
  return printable(text).replace(SPECIAL, (sign, half?: string) => {
    if (half) return `${sign}{}`;
    return COMMANDS[sign] ?? (sign in LONE_BRACES && !PAIRED_BRACES.test(text) ? LONE_BRACES[sign] : `\\${sign}`);
  });
}

/** Styles put titles in lower case. Which capitals mark a name cannot be known, so all are guarded but the first. */
export function escapeTitle(title: string): string {
  const escaped = escapeLatex(title);
  if (!LOWER_CASE.test(title) && CAPITAL.test(title) && !escaped.startsWith('\\')) return `{${escaped}}`;
  return escaped.replace(WORD, (word, at: number) =>
    (at === 0 ? INNER_CAPITAL : CAPITAL).test(word) ? `{${word}}` : word,
  );
}

/** BibTeX takes a name's first byte for its initial, unless the name starts with a command in braces: `{\'E}mile`. */
export function withWholeInitials(escaped: string): string {
  return escaped.replace(WIDE_INITIAL, (initial) => `{\\${LETTER_COMMANDS[initial] ?? `relax ${initial}`}}`);
}

/** For a URL or a DOI. */
export function escapeVerbatim(address: string): string {
  return printable(address).replace(UNSAFE_VERBATIM, encodeURIComponent);
}
