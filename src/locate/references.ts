import type { Model } from '../model.js';
import { citingSentences } from '../page/contexts.js';
import { Cue } from '../page/cues.js';
import type { Head } from '../page/head.js';
import { coinsStatement } from '../page/markup/coins.js';
import { linkStatement } from '../page/markup/links.js';
import { listedReferences } from '../page/markup/listed.js';
import { mergeMarkup, type MergedReference } from '../page/markup/merge.js';
import { taggedStatement } from '../page/markup/tagged.js';
import { startingIn } from '../page/page.js';
import { combine, recordOf, writeOut } from '../page/statement.js';
import { parseList, parseReferences } from '../parse.js';
import type { PageReference, Reference } from '../reference.js';
import type { PageFacts } from './features/page-facts.js';
import { groupBy } from './group-by.js';
import type { Scored } from './judged.js';
import { pairListed, type Listed } from './listed.js';
import { zonesOf } from './zones.js';

/** Each list is parsed as one, in its own style, whatever subheadings part it. */
function parseChosen(chosen: readonly Scored[], model: Model | undefined): Reference[] {
  const parsed = new Map<Scored, Reference>();
  for (const list of groupBy(chosen, ({ candidate }) => candidate.path)) {
    const firstPass = model ? undefined : list.map(({ labelling }) => labelling);
    const entries = list.map(({ candidate }) => candidate.entry);
    parseList(entries, { model, firstPass }).forEach((reference, i) => parsed.set(list[i], reference));
  }
  return chosen.flatMap((one) => parsed.get(one) ?? []);
}

function fromTagAlone(listed: Listed, model: Model | undefined): MergedReference {
  if (typeof listed === 'string') return parseReferences([listed], { model })[0];
  const csl = recordOf(listed);
  return {
    ...writeOut(listed),
    csl,
    confidence: 1,
    fromMarkup: Object.keys(csl).filter((key) => key !== 'id' && key !== 'type'),
  };
}

/** Parses the located references, adds what the markup states of each, and then those that only tags hold. */
export function describeReferences(
  chosen: readonly Scored[],
  facts: PageFacts,
  head: Head,
  model?: Model,
): PageReference[] {
  const { page } = facts.layout;
  const zones = zonesOf(chosen.map(({ candidate }) => candidate));
  const contexts = citingSentences(page, facts.layout.citations, zones);
  const bareCoins =
    chosen.length > 0 ? [] : page.coins.filter(({ parent }) => (parent?.within ?? 0) & Cue.bibliography);
  const tags = listedReferences(head);
  const { paired, rest } = pairListed(
    tags.length > 0 ? tags : bareCoins.map(coinsStatement),
    chosen.map(({ candidate }) => candidate.entry.text),
    facts,
  );

  const located = parseChosen(chosen, model).map((parsed, i, all) => {
    const { marker, section, core } = chosen[i].candidate;
    const listed = paired.get(i);
    const stated = combine([
      taggedStatement(page, core),
      ...startingIn(page.coins, zones[i]).slice(0, 1).map(coinsStatement),
      linkStatement(startingIn(page.links, zones[i])),
      typeof listed === 'object' ? listed : {},
    ]);
    const merged = mergeMarkup(
      parsed,
      { ...stated, identifier: stated.identifier?.filter((id) => !facts.isOwnDoi(id)) },
      all[i - 1],
    );
    return {
      ...merged,
      marker,
      section: section.level > 1 || section.kind !== 'plain' ? section.heading : '',
      contexts: contexts[i],
    };
  });
  const tagged = rest.map((listed) => fromTagAlone(listed, model));
  return [...located, ...tagged.map((reference) => ({ ...reference, marker: '', section: '', contexts: [] }))];
}
