import type { Random } from '../../src/random.js';
import { weighted } from '../synthetic/chance.js';
import { HOUSE_STYLES } from '../synthetic/grammars/index.js';
import { chooseValueStyle } from '../synthetic/house-style.js';
import { tidyPunctuation, withoutMarks } from '../synthetic/marked.js';
import { consistentWriter } from '../synthetic/template.js';
import { valuesOf } from '../synthetic/values.js';
import type { Work } from '../synthetic/work.js';
import { damaged, miscited } from './slips.js';

const LIST_LENGTH = 25;
/** The styles that leave titles out are the hardest to link, and so are used more than their share. */
const TITLELESS: Readonly<Record<string, number>> = { physics: 3, astronomy: 3 };
/** The templates make these up anew for each reference. */
const NO_IDENTIFIERS = { pmid: undefined, isbn: undefined, issn: undefined };

export interface Printed<T> {
  cited: T;
  text: string;
}

function grammarFor({ kind, language }: Work, random: Random): string {
  const weights = Object.entries(HOUSE_STYLES).map(([name, { weight, cites, mixes }]) => {
    const fits = mixes.some((mix) => mix[kind]);
    const share = (cites[language] ?? 0) / Object.values(cites).reduce((sum, part) => sum + part, 0);
    return [name, fits ? weight * share * (TITLELESS[name] ?? 1) : 0];
  });
  return weighted(Object.fromEntries(weights) as Record<string, number>, random);
}

function printList<T extends { work: Work }>(name: string, list: readonly T[], random: Random): Printed<T>[] {
  const grammar = HOUSE_STYLES[name];
  const write = consistentWriter(grammar.rules, random);
  const style = chooseValueStyle(grammar, write, random);
  return list.flatMap((cited) => {
    const work = miscited(cited.work, random);
    const written = write(work.kind, { ...valuesOf(work, style, false, random), ...NO_IDENTIFIERS });
    if (!written) return [];
    // One template spells every edition as the second.
    const text = withoutMarks(tidyPunctuation(written)).replace('Second edition', (second) =>
      work.edition === 2 ? second : `Edition ${work.edition}`,
    );
    return [{ cited, text: damaged(text, random) }];
  });
}

/** Cites each work once, with slips, in lists that each have a house style. What its style cannot print is left out. */
export function* printedLists<T extends { work: Work }>(
  citations: Iterable<T>,
  random: Random,
): Generator<Printed<T>[]> {
  const waiting = new Map<string, T[]>();
  for (const cited of citations) {
    const name = grammarFor(cited.work, random);
    const list = [...(waiting.get(name) ?? []), cited];
    waiting.set(name, list.length < LIST_LENGTH ? list : []);
    if (list.length === LIST_LENGTH) yield printList(name, list, random);
  }
  for (const [name, list] of waiting) yield printList(name, list, random);
}
