/** Tells cases and statutes by their names and by where they are published, and gives them CSL's legal variables. */
import type { CslItem } from '../csl.js';
import type { Span } from '../reference.js';
import { YEAR } from '../words/years.js';
import { datePartsOf, readDate } from './dates.js';

/** "Harlan v. Prentiss", "Tremblay c. Roy" or "In re Holt". */
const CASE_NAME = /\S [vc]\.? \p{Lu}|^(?:In re|Re|Ex parte|Reference re) \p{Lu}/u;
const COURT =
  /^(?:B(?:GH|AG|SG|FH|VerfG|VerwG)|Eu(?:GH|G)|[OL]LG|OVG|[LV]G|ECtHR|ST[FJ]|TST|Cass|Cons\. const|Conseil d.[ÉE]tat|CE$|CA |(?:Supremo |Superior )?Tribunal|Bundes(?:verfassungs|verwaltungs|arbeits)?gericht)/;
const REPORTS = /^(?:ECR|BVer[fw]GE|BGH(?:Z|St)|BAGE|BGE|RG(?:Z|St))$/;
/** "Harbour Dues Act 1964", "Wetlands Act of 2006" or "An Act respecting tides". */
const ACT =
  /\S (?:Act|Regulations|Ordinance)(?:,?(?: of)? \d{4})?(?: \([^()]{1,40}\))?$|^An Act |^U\.S\. Const|^Constituição (?:da República|Federal)|^Exec(?:\.|utive) Order/;
/** "Lei nº 9.394", "Regulation (EU) 2016/679" or "Ley 14/1986". */
const NUMBERED_ACT =
  /^(?:Lei|Decreto|Portaria|Resolução|Medida Provisória|Loi|Décret|Ordonnance|Ley|Real Decreto|Legge|D\.? ?lgs|Verordnung|Richtlinie|Règlement|(?:Council |Commission )?(?:Implementing |Delegated )?(?:Regulation|Directive|Decision))\b\D{0,26}\d/i;
const GERMAN_ACT =
  /^(?:Gesetz|Verordnung) (?:über|zu[mr]|gegen|für) |^(?:\S+ )?\S{0,40}[gG]esetz(?:buch)?(?: für [^.]{1,50})?(?: \(\S+\))?$/;
/** Codes and gazettes, without their dots. */
const STATUTE_BOOK = /^(?:USCA?|CFR|Stat|Fed Reg|BGBl|UNTS|R?S(?:C|O|A|BC|Q)|OJ(?: [LC])?)$/;
const SECTION = /^(?:§§? ?|(?:ss?|sec(?:tion)?|art|reg)\.? )(\d[^;]{0,24})(?:; |$)/;
/** The "§ 1988(b)" or "§§ 1251–1387" of a United States code. */
const CODE_SECTION =
  /(?<=\b(?:U\.? ?S\.? ?C(?:\.? ?A)?|C\.? ?F\.? ?R)\.? ?)§§? ?(\d\w{0,9}(?:[-–.]\w{1,9}){0,3}(?:\(\w{1,4}\)){0,4})/;
/** The "3 de março de 2019" of a statute's name, or else its year. */
const DATE_IN_NAME = new RegExp(
  `(?<![\\d./])\\d\\d?(?:º|er|\\.)? (?:de )?\\p{L}{3,9} (?:de )?${YEAR}|(?<![\\d.])${YEAR}(?!\\d)`,
  'gu',
);

/** The parser would take a code's section for a year, pages or a note. One within a title stays there. */
export function findCodeSection(
  text: string,
  spans: readonly Span[],
): (Omit<Span, 'label'> & { value: string }) | undefined {
  const match = text.includes('§') ? CODE_SECTION.exec(text) : null;
  if (!match) return undefined;
  const [start, end] = [match.index, match.index + match[0].length];
  const isInTitle = spans.some((span) => span.label === 'title' && span.start < start && span.end > start);
  return isInTitle ? undefined : { start, end, value: match[1].replace('–', '-') };
}

export function legalType(item: CslItem): 'legal_case' | 'legislation' | undefined {
  // A person writes about a law; a state or a court may stand as its author.
  if (item.editor || item.author?.some(({ given }) => given)) return undefined;
  const { title = '', publisher = '', 'container-title': container = '' } = item;
  if (COURT.test(publisher) && (container !== '' || !item['publisher-place'] || /\d{2}\.\d{3}/.test(title)))
    return 'legal_case';
  const isCited = Boolean(item.page ?? item.number ?? (item.author || item.URL ? undefined : item.issued));
  if (CASE_NAME.test(title) && isCited && !item.DOI && !item.issue) return 'legal_case';
  if (REPORTS.test(container) || (item.number && /^(?:Joined )?Cases?$/.test(item.genre ?? ''))) return 'legal_case';
  const isAct = ACT.test(title) || NUMBERED_ACT.test(title) || GERMAN_ACT.test(title);
  const isInStatuteBook = STATUTE_BOOK.test(container.replaceAll('.', ''));
  return (isAct && !item.DOI) || isInStatuteBook || /^(?:Pub\.? ?L|Public Law|Bill)\b/.test(item.genre ?? '')
    ? 'legislation'
    : undefined;
}

/** The parser's labels have no court and no section, and leave the date in a statute's name. */
export function addLegalVariables(item: CslItem): void {
  if (item.type === 'legal_case') [item.authority, item.publisher] = [item.publisher, undefined];
  if (item.type !== 'legislation') return;
  const section = item.section ? null : SECTION.exec(item.note ?? '');
  if (section) [item.section, item.note] = [section[1], item.note?.slice(section[0].length) || undefined];
  // Only a gazette has pages, so the "s 3" of an act alone is no German "S. 3".
  else if (!item.section && item.page && !item['container-title'] && !item.author)
    [item.section, item.page] = [item.page, undefined];
  const dates = item.title?.match(DATE_IN_NAME) ?? [];
  const parts = datePartsOf(readDate(dates.find((date) => date.length > 4) ?? dates.at(0) ?? ''));
  if (parts) item.issued ??= { 'date-parts': parts };
}
