import { pick, type Random } from '../../src/random.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import { favouringFirst, weighted } from './chance.js';
import type { Grammar } from './grammars/grammar.js';
import { isEastAsian } from './language.js';
import { flatten, punctuateInsideQuotes, tidyPunctuation, unmark } from './marked.js';
import { chooseNameStyle } from './names.js';
import type { Pools } from './pools.js';
import { consistentWriter, type Writer } from './template.js';
import { valuesOf, type ValueStyle } from './values.js';
import { inventWork, inventWorks, type Work } from './work.js';

/** The chance of breaking a habit, for careful and for careless authors. */
const SLIP_RATES = [0, 0.01, 0.03, 0.08];

export function chooseValueStyle(grammar: Grammar, write: Writer, random: Random): ValueStyle {
  const word = (rule: string): string => write(rule, {}) ?? '';
  const { language } = grammar;
  return {
    language,
    names: chooseNameStyle(favouringFirst(grammar.names, random), { and: word('and'), etAl: word('etAl') }, random),
    dayPattern: word('dayPattern'),
    monthPattern: word('monthPattern'),
    dash: weighted(
      { '-': 55, '–': 38, ' - ': 2, ' – ': 2, '—': 1, '~': isEastAsian(language) ? 15 : 0, '--': 1 },
      random,
    ),
    shortensRanges: random() < (isEastAsian(language) ? 0 : 0.2),
    titleCase: weighted({ asIs: 80, capitalised: 19, upper: 1 }, random),
    subtitle:
      language === 'de'
        ? pick(['. ', '. ', ': ', ' – '], random)
        : language === 'fr'
          ? pick([' : ', '. '], random)
          : ': ',
    journalStops: random() < 0.55,
  };
}

/** One list in a house style drawn from `grammar`. */
export function houseStyleList(grammar: Grammar, pools: Pools, random: Random): LabelledReference[] {
  const write = consistentWriter(grammar.rules, random);
  const style = chooseValueStyle(grammar, write, random);
  const subject = { kinds: pick(grammar.mixes, random), languages: grammar.cites, team: pick(grammar.teams, random) };
  const slipRate = pick(SLIP_RATES, random);
  const isAmerican = grammar.language === 'en' && random() < 0.45;
  const isFlattened = random() < 0.025;
  const severalRate = 'several' in grammar.rules ? pick([0, 0.1, 0.3], random) : 0;

  function severalWorks(): string | undefined {
    const [first, second, third] = [1, 2, 3].map(() => {
      const work = inventWork(pools, { ...subject, kinds: { article: 1 } }, random);
      return write('oneWork', valuesOf(work, style, false, random));
    });
    return write('several', { first, second, third: random() < 0.4 ? third : undefined });
  }

  function entry(work: Work, previous: Work | undefined): LabelledReference {
    const values = valuesOf(work, style, work.authors === previous?.authors, random);
    const written = random() < severalRate ? severalWorks() : write(work.kind, values, slipRate);
    if (written === undefined) throw new Error(`The rule for "${work.kind}" needs a value that such works can lack.`);
    const punctuated = tidyPunctuation(isAmerican ? punctuateInsideQuotes(written) : written);
    return unmark(isFlattened ? flatten(punctuated) : punctuated);
  }

  return inventWorks(pools, subject, random).map((work, i, works) => entry(work, works[i - 1]));
}
