import type { Language } from './language.js';
import type { Day } from './work.js';

const monthNames = new Map<Language, string[]>();

function monthName(month: number, language: Language): string {
  let names = monthNames.get(language);
  if (!names) {
    // Asked for with a day, Russian months come in the genitive that dates use.
    const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
    const partsOf = (i: number): Intl.DateTimeFormatPart[] => format.formatToParts(Date.UTC(2000, i, 1));
    names = Array.from({ length: 12 }, (_, i) => partsOf(i).find(({ type }) => type === 'month')?.value ?? '');
    monthNames.set(language, names);
  }
  return names[month - 1];
}

const DATE_PART = /YYYY|Month|Next\.|Mon\.?|MM?|DD?/g;

/** Prints a day in a pattern such as "D Month YYYY", "YYYY Mon DD" or "Mon./Next. YYYY". */
export function printDate([year, month, day]: Day, pattern: string, language: Language): string {
  const shortened = (name: string): string => (name.length > 4 ? `${name.slice(0, 3)}.` : name);
  return pattern.replace(DATE_PART, (part) => {
    if (part === 'YYYY') return String(year);
    if (part === 'Month') return monthName(month, language);
    if (part === 'Mon') return monthName(month, language).slice(0, 3);
    if (part === 'Mon.') return shortened(monthName(month, language));
    if (part === 'Next.') return shortened(monthName((month % 12) + 1, language));
    return String(part.startsWith('M') ? month : day).padStart(part.length, '0');
  });
}
