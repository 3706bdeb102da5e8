import { MODERN_YEAR } from '../words/years.js';
import { byStart } from './segments.js';

export type IdentifierKind = 'DOI' | 'arXiv' | 'PMID' | 'PMCID' | 'ISBN' | 'ISSN' | 'URL';

export interface Identifier {
  kind: IdentifierKind;
  /** The bare value: "10.1000/xyz", not "https://doi.org/10.1000/xyz". */
  value: string;
  /** Where it stands in the text, with its prefix. A URL may hold another identifier, and then they overlap. */
  start: number;
  end: number;
}

/** A sign of any pattern in `PREFIXED`. */
const ANY_PREFIXED = /arxiv|pm[ic]|pubmed|medline|is[bs]n|abs\/|[a-z]\/\d{7}|97[89]-/i;
/** Most references have no identifier, and this is all that they cost. */
const ANY_IDENTIFIER = new RegExp(`10\\.\\s?\\d{4}|:\\s?//|www\\.|\\.[a-z]{2,3}/|${ANY_PREFIXED.source}`, 'i');
/** "https://example.org/a", "www.example.org" or "example.org/a". It ends at a space, CJK punctuation or Markdown's "](". */
const ADDRESS =
  /(?:(?:https?|ftp)\s?:\s?\/\/\s?|\bwww\d?\.|(?<![\w./@-])(?:[a-z\d-]{2,40}\.){1,4}(?:com|org|net|edu|gov|int|io)\/)(?:(?!\]\()[^\s"“”«»<>，。；、（）【】])+/gi;
/** "10.1000/xyz", also with an escaped slash, or with a space that a line break left. */
const DOI = /(?<!\d)10\.\s?\d{4,9}(?:\.\d{1,5}){0,3}\s?(?:\/|%2F)\s?(?:(?!\]\()[^\s"“”«»，。；、（）【】])+/gi;
const DOI_PREFIX = /(?:\bdoi\s?[:：.]?\s?)?(?:(?:https?:\/\/)?(?:dx\.|www\.)?doi\.org\/\s?)?(?:doi\s?[:：]?\s?)?$/i;
/** A resolver's address, also behind a library's proxy: "https://doi-org.proxy.example.edu/". */
const RESOLVER = /^(?:https?:\/\/)?(?:(?:dx|www)[.-])?doi[.-]org\b/i;
/** What a publisher's address adds after the DOI. */
const VIEW_SUFFIX = /(?:\/(?:full|abstract|pdf|epdf|meta|html|fulltext\.html)|\.(?:pdf|full|abstract|full\.pdf))$/i;
/** A DOI's end with the next field glued on: ";PMID:123", "[PubMed]" or ",2019". */
const GLUED_FIELD = new RegExp(
  String.raw`[.,;](?:PMID|PMCID|ISSN|ISBN|Epub|https?:).*|\[\p{L}{3}.*|[,(]${MODERN_YEAR}\W*$|PMC\d{6}.*`,
  'u',
);
/** The rest of a DOI or URL after a line break: a word with a digit or an inner slash or dot, not a year. */
const BROKEN_REST = new RegExp(
  String.raw`^ (?!\(?${MODERN_YEAR}[a-z]?\)?[.,;]?(?:\s|$)|https?:|www\.|doi)(?=[a-z\d]|[A-Z]{1,6}\d)(?=\S{0,60}(?:\d|\w[/._]\w))[^\s:"<>]+(?=\s|$)`,
);
/**
 * The rest of a DOI after a space elsewhere: it ends the entry or stands before another identifier, and is no year,
 * date, range or PubMed number. "10.1016/j.cub.2012.04. 917" has one, and so has "10.1016/j.brain resrev.2012.04.917".
 */
const DETACHED_REST = new RegExp(
  String.raw`^ (?!${MODERN_YEAR}(?:[-./]\d\d?){0,2}\W?(?: |$)|\d\d?[./]\d\d?[./]|(?:\d+-\d+|\d\d?|\d{7,8})\W?(?: |$)|https?:|www\.|doi|arxiv|pp?\.|e?pub|pmid|pii)` +
    String.raw`(?=[^\s:]{0,60}\d)[a-z\d.][\w./()-]{2,60}(?=$| (?:PM|\[|https?:|Epub))`,
);
const OPEN_END = /[-/_=]$/;

const PREFIXED: readonly (readonly [IdentifierKind, RegExp])[] = [
  // "arXiv:2011.04417v2", "arxiv.org/abs/2011.04417", "CoRR abs/2011.04417"
  [
    'arXiv',
    /(?:arxiv(?:\.org\/(?:abs|pdf)\/|\s?(?:preprint|e-?prints?)?[\s:.,/]{0,3})|\babs\/)(\d{4} ?\. ?\d{4,5}(?:v\d{1,2})?)(?!\d)(?:\s?\[[a-z-]{2,9}(?:\.[a-z-]{2,9})?\])?/gi,
  ],
  // "hep-th/9711200", "arXiv:math.AG/0309136"
  [
    'arXiv',
    /(?:arxiv:?\s?)?\b((?:(?:astro|hep|nucl|quant|gr|cond|math|chao|alg|q|solv|patt|adap|dg|cmp)-[a-z]{2,4}|math|cs|physics|nlin)(?:\.[a-z]{2})?\/\d\d[01]\d{4}(?:v\d{1,2})?)(?!\d)/gi,
  ],
  [
    'PMID',
    /(?:\b(?:PubMed\s)?PMID|\bPubMed(?:\sID)?(?=\s?:|\s\d{6})|\bMedline(?=:)|\bpubmed(?:\.ncbi\.nlm\.nih\.gov)?\/)\s?[:：]?\s?(\d{1,9})(?!\d)/gi,
  ],
  ['PMCID', /(?:\b(?:PubMed\sCentral\s)?PMCID\s?:?\s?)?(PMC\d{4,9})(?!\d)/gi],
  [
    'ISBN',
    /(?:\be?-?ISBN(?:[- ]?1[03](?=[:\s]))?\s?[:：.]?\s?|(?<![\w/.-])(?=97[89]-))(97[89](?:[-‐–\s]?\d){10}|\d(?:[-‐–\s]?\d){8}[-‐–\s]?[\dX])(?!\d)/gi,
  ],
  ['ISSN', /\b[ep]?-?ISSN\s?[:：]?\s?(\d{4}[-‐–\s]?\d{3}[\dX])(?!\d)/gi],
];

const OPENER_OF: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{', '>': '<' };

/** Every identifier in a reference or a link's target, in order. A DOI resolver's address counts as a DOI alone. */
export function findIdentifiers(text: string): Identifier[] {
  return ANY_IDENTIFIER.test(text) ? findEachKind(text) : [];
}

function findEachKind(text: string): Identifier[] {
  const urls = findUrls(text);
  const dois = findDois(text, urls);
  const found = dois.concat(urls.filter((url) => !dois.some((doi) => doi.start <= url.start && doi.end > url.start)));
  return (ANY_PREFIXED.test(text) ? found.concat(findPrefixed(text)) : found).sort(byStart);
}

function findPrefixed(text: string): Identifier[] {
  return PREFIXED.flatMap(([kind, pattern]) =>
    matchesOf(pattern, text).map((match) => {
      const start = match.index;
      return { kind, value: normalised(kind, match[1]), start, end: start + match[0].length };
    }),
  );
}

/** No real reference has more of one kind; the bound keeps the work on any text linear. */
const MAX_OF_A_KIND = 50;

function matchesOf(pattern: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  pattern.lastIndex = 0;
  for (let match; matches.length < MAX_OF_A_KIND && (match = pattern.exec(text));) matches.push(match);
  return matches;
}

function normalised(kind: IdentifierKind, value: string): string {
  return kind === 'arXiv' ? value.replaceAll(' ', '') : value.toUpperCase().replace(/[‐–\s]/g, '-');
}

function findUrls(text: string): Identifier[] {
  return matchesOf(ADDRESS, text).map((match) => {
    const printed = withoutTrailingPunctuation(withBrokenRest(text, match));
    return { kind: 'URL', value: printed.replace(/\s/g, ''), start: match.index, end: match.index + printed.length };
  });
}

function findDois(text: string, urls: readonly Identifier[]): Identifier[] {
  return matchesOf(DOI, text).flatMap((match): Identifier[] => {
    const url = urls.find(({ start, end }) => start < match.index && match.index < end);
    let printed = withDetachedRest(text, match.index, withBrokenRest(text, match)).replace(GLUED_FIELD, '');
    if (url) printed = printed.replace(/[?&].*|#\w.*/, '');
    printed = withoutTrailingPunctuation(printed);
    const value = unescaped(printed.replace(/\s/g, ''))
      .replace(VIEW_SUFFIX, '')
      .replace(/[‐‑–]/g, '-')
      .replace(/\/$/, '');
    if (!/\/./.test(value)) return [];
    const from = url && RESOLVER.test(url.value) ? url.start : match.index;
    const prefix = url && from > url.start ? '' : DOI_PREFIX.exec(text.slice(Math.max(0, from - 40), from))?.[0];
    return [{ kind: 'DOI', value, start: from - (prefix?.length ?? 0), end: match.index + printed.length }];
  });
}

function withBrokenRest(text: string, match: RegExpExecArray): string {
  const end = match.index + match[0].length;
  return OPEN_END.test(match[0]) ? match[0] + (BROKEN_REST.exec(text.slice(end, end + 200))?.[0] ?? '') : match[0];
}

/** Without a full stop before the space, only a rest with an inner dot or dash counts. */
function withDetachedRest(text: string, start: number, doi: string): string {
  const rest = DETACHED_REST.exec(text.slice(start + doi.length, start + doi.length + 80))?.[0] ?? '';
  return doi.endsWith('.') || (/\w$/.test(doi) && /[.-]\w/.test(rest)) ? doi + rest : doi;
}

function unescaped(doi: string): string {
  if (!doi.includes('%')) return doi;
  try {
    return decodeURIComponent(doi);
  } catch {
    return doi;
  }
}

/** Drops the sentence's punctuation, and closing brackets that were opened before the identifier began. */
function withoutTrailingPunctuation(printed: string): string {
  let end = printed.length;
  for (let dropped = 0; dropped < 8; dropped++, end--) {
    const last = printed[end - 1];
    const opener = OPENER_OF[last];
    const rest = printed.slice(0, end);
    if (opener ? rest.split(opener).length >= rest.split(last).length : !`.,;:!?'’([`.includes(last)) break;
  }
  return printed.slice(0, end);
}
