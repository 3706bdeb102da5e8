/** Volumes, issues, pages, editions and report numbers. */
import { trimPunctuation } from './clean.js';
import { anyOf, EDITION_CUES, isOnlyCues, ISSUE_CUES, PAGE_CUES, VOLUME_CUES } from './cues.js';

const DIGITS = /^\d+$/;
const DASH = /\s?(?:[-‐‑‒–—−~〜～](?: ?[-–]){0,2}|\b(?:to|bis|à|a)\b(?=\s\d))\s?/g;

/**
 * "vol. 4", "v.4", "Vol 4" or "第4". A single capital with nothing after it is part of the number, as in "S41",
 * and so is a single small letter before pages, as in "c332".
 */
function leadingCues(cues: readonly string[], glued: string): RegExp {
  const long = anyOf(cues.filter((cue) => cue.length > 1 || cue > '\u2e80'));
  return new RegExp(`^(?:${anyOf(cues)}(?:\\s?[.:°º]\\s?|\\s)|(?:${long}|${glued})(?=\\d)|[№#]\\s?){1,3}(?=\\S)`, 'i');
}

/** "60. Jg.", "4号" or "12 ff." */
function trailingCue(cues: readonly string[]): RegExp {
  const long = anyOf(cues.filter((cue) => cue.length > 1 || cue > 'z' || cue === 'f' || cue === 'p'));
  return new RegExp(`(?<=\\d)(?:\\.?\\s${anyOf(cues)}|\\.?${long})$`, 'i');
}

const BEFORE_VOLUME = leadingCues(VOLUME_CUES, 'v');
const AFTER_VOLUME = trailingCue(VOLUME_CUES);
const BEFORE_ISSUE = leadingCues(ISSUE_CUES, 'n');
const AFTER_ISSUE = trailingCue([...ISSUE_CUES, 'art']);
const BEFORE_PAGES = leadingCues([...PAGE_CUES, 'no', 'number'], 'pp');
const AFTER_PAGES = trailingCue(PAGE_CUES);

const SUPPLEMENT = '(?:supp?l(?:[eé]ment[oa]?)?|supp|sup|beiheft|sonderheft|special issue|spec(?:ial)? no|pt|part)';
/** Where the issue starts in "40(4)", "40, no. 4", "40:4", "23 Suppl 1" or "28卷第4期". */
const ISSUE_START = new RegExp(
  `(?<=[\\dIVXL])(?:\\s?[(（]|\\s?[,:;]\\s?|\\.(?=[1-9]\\d?$)|[.\\s]{1,2}(?=(?:${anyOf(ISSUE_CUES)}|${SUPPLEMENT})(?![a-z])|№)|\\s?[卷巻권]\\s?(?=\\S))`,
  'i',
);
/** "312-320", "312 – 20" or "312--20" */
const PLAIN_RANGE = /^(\d+) ?[-‐–—]-? ?(\d+)$/;
/** "307 327" or "307?327": the dash was lost with its font. */
const DASHLESS_RANGE = /^(\d+)[ ?_\ufffd]{1,3}(\d+)$/;
/** "25-2" cannot be a range of volumes. */
const DASHED_PAIR = /^(\d{1,3})-(\d{1,2})$/;
/** "494", "xii + 494" or "viii, 494" */
const EXTENT = /^(?:[ivxl]{1,8}\s?[+,-]\s?)?\d{1,5}$/i;
/** "6 tomes" and "12 plates" are no numbers of pages. */
const OTHER_UNIT = /\d\s?(?:vol|tom|Bde|Bände|pl|Taf|fig|map|ill)[a-z]*\.?$/i;
/** "312-20" is 312 to 320, and "S41-9" is S41 to S49: printers drop what the two pages share. */
const ABBREVIATED_RANGE = /^(?<prefix>[A-Za-z]{0,3})(?<first>\d+)-(?<tail>\d+)$/;

export function readVolume(printed: string): { volume: string; issue?: string } {
  return DIGITS.test(printed) ? { volume: printed, issue: undefined } : readVolumeWithCues(printed);
}

function readVolumeWithCues(printed: string): { volume: string; issue?: string } {
  const text = trimPunctuation(printed).replace(BEFORE_VOLUME, '');
  const split = ISSUE_START.exec(text);
  const volume = trimPunctuation(text.slice(0, split?.index).replace(AFTER_VOLUME, '')).replace(DASH, '-');
  const pair = split ? null : DASHED_PAIR.exec(volume);
  if (pair && Number(pair[2]) <= Number(pair[1]) && Number(pair[2]) <= 12) return { volume: pair[1], issue: pair[2] };
  return { volume, issue: split ? readIssue(text.slice(split.index + split[0].length)) : undefined };
}

export function readIssue(printed: string): string {
  if (DIGITS.test(printed)) return printed;
  const text = trimPunctuation(printed).replace(BEFORE_ISSUE, '').replace(AFTER_ISSUE, '');
  return trimPunctuation(text).replace(DASH, '-');
}

export function readPages(printed: string): string {
  if (DIGITS.test(printed)) return printed;
  const range = PLAIN_RANGE.exec(printed);
  return range ? fullRange('', range[1], range[2]) : readPagesWithCues(printed);
}

function readPagesWithCues(printed: string): string {
  const text = trimPunctuation(trimPunctuation(printed).replace(BEFORE_PAGES, '')).replace(AFTER_PAGES, '');
  const dashless = DASHLESS_RANGE.exec(text);
  if (dashless && dashless[2] > dashless[1] && dashless[2].length === dashless[1].length)
    return `${dashless[1]}-${dashless[2]}`;
  return text.replace(DASH, '-').split(/,\s/).map(expandRange).join(', ');
}

function expandRange(range: string): string {
  const groups = ABBREVIATED_RANGE.exec(range)?.groups;
  return groups ? fullRange(groups.prefix, groups.first, groups.tail) : range;
}

function fullRange(prefix: string, first: string, tail: string): string {
  const last = first.slice(0, Math.max(0, first.length - tail.length)) + tail;
  // "e123-4" may be a range, but "104-1" can only be an article's number.
  const rises = last.length === first.length ? last > first : Number(last) > Number(first);
  return `${prefix}${first}-${rises ? prefix + last : tail}`;
}

/** "494 p." is 494; "xii + 494 pp." keeps both parts. */
export function readExtent(printed: string): string | undefined {
  if (OTHER_UNIT.test(printed)) return undefined;
  const extent = trimPunctuation(
    trimPunctuation(printed)
      .replace(/(?<=\d)\s?\p{L}{1,8}$/u, '')
      .replace(BEFORE_PAGES, ''),
  );
  return EXTENT.test(extent) ? extent : undefined;
}

/** The 3 of "3 vols." or "3 Bde". */
export function readVolumeCount(printed: string): string | undefined {
  return /^(\d{1,3})\s?(?:vol(?:ume)?[sl]?|v|tom[eoi]s?|Bde|Bände|т)\.?$/i.exec(printed)?.[1];
}

/** "R package version 1.2.0" is a kind of software and a version. */
export function readVersion(printed: string): { kind: string; version: string } | undefined {
  const match = /(?:^|\s)(?:[Vv](?:ersion|ersão|er\.)?|Release)\s?(\d[\w.-]{0,20}?)\.?$/.exec(printed);
  return match ? { kind: printed.slice(0, match.index), version: match[1] } : undefined;
}

/** How the ordinals begin in English, German, French, Spanish, Portuguese, Italian and Chinese. */
const ORDINALS = [
  'first|erste|premi[eè]re|prime[ir]+a|prima|初版|第一',
  'second|zweite|deuxi[eè]me|segunda|第二',
  'third|dritte|troisi[eè]me|terce[ir]+a|terza|第三',
  'fourth|vierte|quatri[eè]me|[cq]uarta|第四',
  'fifth|fünfte|cinqui[eè]me|quinta|第五',
  'sixth|sechste|sixi[eè]me|se[xs]ta|第六',
  'seventh|siebte|septi[eè]me|s[eé][pt]?tima|第七',
  'eighth|achte|huiti[eè]me|o[cit]tava|第八',
  'ninth|neunte|neuvi[eè]me|novena|nona|第九',
  'tenth|zehnte|dixi[eè]me|d[eé]cima|第十',
].map((stems) => new RegExp(`(?<![a-z])(?:${stems})[a-z]?`, 'i'));
const EDITION_NUMBER = /(?<!\d\.?)\d{1,3}(?![\d.]\d|\d)/;
const ONLY_EDITION_CUE = new RegExp(`^${anyOf(EDITION_CUES)}$`, 'i');

/** "3rd ed." is edition 3. "2., erw. Aufl." is 2, but is not complete. "Rev. ed." stays as it is. */
export function readEdition(printed: string): { edition?: string; isComplete: boolean } {
  const text = trimPunctuation(printed);
  const digits = EDITION_NUMBER.exec(text);
  if (digits) return { edition: digits[0], isComplete: isOnlyCues(text.replace(EDITION_NUMBER, ' ')) };
  const index = ORDINALS.findIndex((ordinal) => ordinal.test(text));
  if (index >= 0) return { edition: String(index + 1), isComplete: isOnlyCues(text.replace(ORDINALS[index], ' ')) };
  return { edition: ONLY_EDITION_CUE.test(text) ? undefined : text, isComplete: true };
}

/** The "No. 91-469", "TR-12" or "US 5,123,456 B2" that ends a genre. */
const WORK_NUMBER =
  /(?:(?<!\p{L})(?:[Nn](?:os?|r|umber|[°º])\.?|[№#])\s?|(?<=[\s,:]|^))((?:[A-Z]{2,5}(?:\/[A-Z]{1,4})?\s)?[A-Za-z/.-]{0,20}\d[\w/.,:–-]{0,30}(?:\s\d{4}(?=\s\d{3}))?(?:\s(?:\d{3}|[A-Z]\d?)){0,3})$/u;

/** "Technical Report 91-469" is a genre and a number. */
export function readGenre(printed: string): { genre?: string; number?: string } {
  const text = trimPunctuation(printed);
  const match = WORK_NUMBER.exec(text);
  if (!match) return { genre: text };
  return { genre: trimPunctuation(text.slice(0, match.index)) || undefined, number: match[1] };
}
