/** CSL values as plain strings, for the formats that have no structure of their own for them. */
import type { CslDate, CslItem, CslName, NameRole } from './csl.js';

export function joinPresent(parts: readonly (string | undefined)[], separator: string): string {
  return parts.filter(Boolean).join(separator);
}

export function familyName(name: CslName): string {
  return joinPresent([name['non-dropping-particle'], name.family], ' ');
}

/** "van Gogh, Vincent, Jr." */
export function invertedName(name: CslName): string {
  const given = joinPresent([name.given, name['dropping-particle']], ' ');
  return name.literal ?? joinPresent([familyName(name), given, name.suffix], ', ');
}

export function nameList(names: readonly CslName[] = []): string {
  return names.map(invertedName).join('; ');
}

/** "Okafor, N.; et al." */
export function namesIn(item: CslItem, role: NameRole): string {
  return nameList(item[role]) + (item[role] && hasEtAl(item, role) ? '; et al.' : '');
}

export function hasEtAl(item: CslItem, role: NameRole): boolean {
  return item.custom?.etAl?.includes(role) === true;
}

/** The year, month and day of a date or of a range's start, as far as they are known. */
export function dateParts(date: CslDate | undefined): number[] {
  return date?.['date-parts']?.[0] ?? [];
}

export function yearOf(item: CslItem): string {
  return String(dateParts(item.issued)[0] ?? '');
}

/** "2007-04-01", "2007-04" or "2007". */
export function isoDate(date: CslDate | undefined): string {
  return dateParts(date)
    .map((part, i) => String(part).padStart(i === 0 ? 4 : 2, '0'))
    .join('-');
}

/** One range, "312-320", and not a list such as "1-4, 7". */
const PAGE_RANGE = /^(?<first>[^-–,\s]+)[-–](?<last>[^-–,\s]+)$/;

/** The first and last page of a range, or else the whole value. */
export function pageEnds(pages: string | undefined): string[] {
  if (!pages) return [];
  const range = PAGE_RANGE.exec(pages)?.groups;
  return range ? [range.first, range.last] : [pages];
}

/** Whether parsing found so little that a reader needs the source text to tell which work is meant. */
export function lacksDescription(item: CslItem): boolean {
  return !item.title && !item['container-title'];
}

export function isInPeriodical({ type }: CslItem): boolean {
  return type === 'article-journal' || type === 'article-magazine' || type === 'article-newspaper';
}
