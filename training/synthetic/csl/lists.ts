import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pick, shuffled, type Random } from '../../../src/random.js';
import { filesIn } from '../../data-files.js';
import type { LabelledReference } from '../../../src/learn/labelled.js';
import { weighted, type Weights } from '../chance.js';
import { ENGLISH, FRENCH, GERMAN, ITALIAN, PORTUGUESE, SPANISH } from '../grammars/cue-words.js';
import { ENGINEERING, GREY, HUMANITIES, SCIENCE, SOCIAL } from '../grammars/grammar.js';
import { LANGUAGES, type Language } from '../language.js';
import type { Pools } from '../pools.js';
import { consistentWriter, type Rules } from '../template.js';
import { inventWorks, SHORTEST_LIST, type Kind, type Work } from '../work.js';
import { align } from './align.js';
import { styleEngine } from './engine.js';
import { itemOf } from './item.js';

/** Compiling a style costs as much as printing many references with it. */
const LISTS_PER_ENGINE = 4;

/** For styles that name no language of their own. */
const LOCALES = { 'en-US': 30, 'en-GB': 15, 'de-DE': 22, 'fr-FR': 12, 'pt-BR': 12, 'es-ES': 7, 'it-IT': 2 };

/** CSL styles name these kinds in words of their own, which cannot be labelled; the grammars cover them. */
const LEFT_OUT: Weights<Kind> = { patent: 0, standard: 0, preprint: 0, software: 0, dataset: 0 };

const GENRES: Readonly<Partial<Record<Language, Rules>>> = {
  de: GERMAN,
  fr: FRENCH,
  es: SPANISH,
  pt: PORTUGUESE,
  it: ITALIAN,
  ru: { ...ENGLISH, thesisKind: 'дис. … канд. техн. наук' },
  zh: { ...ENGLISH, thesisKind: ['博士学位论文', '硕士学位论文'] },
  ja: { ...ENGLISH, thesisKind: ['博士論文', '修士論文'] },
};

function monthPrefixes(locale: string): string[] {
  const format = new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' });
  return Array.from({ length: 12 }, (_, month) =>
    format
      .format(Date.UTC(2000, month, 1))
      .slice(0, 3)
      .toLowerCase(),
  );
}

function listsInStyle(style: string, localeFolder: string, pools: Pools, random: Random): LabelledReference[][] {
  const locale = /default-locale="([\w-]+)"/.exec(style)?.[1] ?? weighted(LOCALES, random);
  const language = LANGUAGES.find((code) => locale.startsWith(code)) ?? 'en';
  const languages = language === 'en' ? { en: 94, de: 3, fr: 2, es: 1 } : { en: 25, [language]: 75 };
  const engine = styleEngine(style, locale, localeFolder);
  const wording = { etAl: engine.etAl, months: monthPrefixes(locale) };

  return Array.from({ length: LISTS_PER_ENGINE }, () => {
    const kinds = { ...pick([SCIENCE, SOCIAL, SOCIAL, HUMANITIES, ENGINEERING, GREY], random), ...LEFT_OUT };
    const library = {
      hasDois: random() < 0.6,
      hasMonths: random() < 0.3,
      hasCatalogueData: random() < 0.4,
      abbreviatesJournals: random() < 0.2,
    };
    const write = consistentWriter(GENRES[language] ?? ENGLISH, random);
    const genreOf = ({ kind, number }: Work): string | undefined => {
      if (kind === 'thesis') return write('thesisKind', { often: '', sometimes: pick(['', undefined], random) }, 0.5);
      if (kind !== 'report' || random() < 0.5) return undefined;
      return `${write('reportKind', { often: '', sometimes: undefined })} ${number}`;
    };
    const works = inventWorks(pools, { kinds, languages, team: pick([3, 4, 8], random) }, random);
    const items = works.map((work) => itemOf(work, genreOf(work), library, random));
    return engine.render(items).flatMap((rendering, i) => (rendering && align(rendering, items[i], wording)) ?? []);
  });
}

export interface NamedList {
  style: string;
  references: LabelledReference[];
}

/** Lists printed by citeproc, taking the styles in turn. Ends if a whole round of styles gives no list. */
export function* cslLists(cslFolder: string, pools: Pools, random: Random): Generator<NamedList> {
  for (let isFruitful = true; isFruitful;) {
    isFruitful = false;
    for (const file of shuffled(filesIn(join(cslFolder, 'styles'), '.csl'), random)) {
      const style = readFileSync(file, 'utf8');
      if (!style.includes('<bibliography')) continue;
      for (const references of listsInStyle(style, join(cslFolder, 'locales'), pools, random)) {
        if (references.length < SHORTEST_LIST) continue;
        isFruitful = true;
        yield { style: basename(file), references };
      }
    }
  }
}
