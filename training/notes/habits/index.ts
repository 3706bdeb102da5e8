import type { Weights } from '../../synthetic/chance.js';
import * as common from '../../synthetic/grammars/grammar.js';
import type { Language } from '../../synthetic/language.js';
import type { NameForm } from '../../synthetic/names.js';
import type { Rules } from '../../synthetic/template.js';
import { FRENCH_NOTES, GERMAN_NOTES, ITALIAN_NOTES, SPANISH_NOTES } from './continental.js';
import { BRITISH, CHICAGO, MHRA, SOCIAL_SCIENCE } from './english.js';
import { BLUEBOOK, MCGILL, OSCOLA } from './legal.js';

/** A tradition of citing in notes. Beside a rule for each kind of work, it has those of `NOTE_BASE`. */
export interface Habit extends common.Grammar {
  /** The share of its full citations that are cases and statutes. */
  law: number;
}

const { FULL, INITIALS_FIRST, TIGHT_INITIALS_FIRST, FAMILY_ONLY, INVERTED_INITIALS, INVERTED_FULL } = common;
const WITH_WEB = { ...common.HUMANITIES, web: 18, news: 10, report: 12 };
const CAPITALS: NameForm = { ...FULL, first: 'Jane Ann DOE' };
const CONTINENTAL_NAMES = [
  FULL,
  INITIALS_FIRST,
  CAPITALS,
  { ...FULL, first: 'J. A. DOE' },
  common.UPPER_FULL,
  common.INITIALS_LAST,
];

function habit(weight: number, language: Language, law: number, names: readonly NameForm[], rules: Rules): Habit {
  const cites: Weights<Language> =
    language === 'en' ? { en: 92, de: 3, fr: 3, es: 1, it: 1 } : { en: 22, [language]: 78 };
  return { weight, language, cites, mixes: [common.HUMANITIES, WITH_WEB], teams: [2, 3, 5], names, rules, law };
}

export const HABITS: Readonly<Record<string, Habit>> = {
  chicago: habit(18, 'en', 0, [FULL], CHICAGO),
  mhra: habit(5, 'en', 0, [FULL, INITIALS_FIRST], MHRA),
  british: habit(10, 'en', 0, [TIGHT_INITIALS_FIRST, INITIALS_FIRST, FULL], BRITISH),
  socialScience: habit(8, 'en', 0, [FULL, INVERTED_INITIALS, INITIALS_FIRST, common.FIRST_INVERTED], SOCIAL_SCIENCE),
  oscola: habit(8, 'en', 0.45, [FULL, { ...FULL, first: 'JA Doe' }], OSCOLA),
  bluebook: habit(8, 'en', 0.45, [FULL], BLUEBOOK),
  mcgill: habit(9, 'en', 0.5, [FULL], MCGILL),
  german: habit(
    15,
    'de',
    0.06,
    [FULL, INITIALS_FIRST, INVERTED_FULL, FAMILY_ONLY, { ...FULL, joins: ['/', ' / '] }],
    GERMAN_NOTES,
  ),
  french: habit(8, 'fr', 0.06, CONTINENTAL_NAMES, FRENCH_NOTES),
  italian: habit(6, 'it', 0.06, CONTINENTAL_NAMES, ITALIAN_NOTES),
  spanish: habit(6, 'es', 0.06, CONTINENTAL_NAMES, SPANISH_NOTES),
};
