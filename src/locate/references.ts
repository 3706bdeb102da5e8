import type { Model } from '../model.js';
import { citingSentences } from '../read/html/contexts.js';
import { Cue } from '../read/html/cues.js';
import type { Head } from '../read/html/head.js';
import { coinsStatement } from '../read/html/markup/coins.js';
import { linkStatement } from '../read/html/markup/links.js';
import { listedReferences } from '../read/html/markup/listed.js';
import { mergeMarkup, type MergedReference } from '../read/html/markup/merge.js';
import { taggedStatement } from '../read/html/markup/tagged.js';
import { startingIn, type Page, type Range } from '../read/html/page.js';
import { combine, recordOf, writeOut, type Statement } from '../read/html/statement.js';
import { parseList, parseReferences } from '../parse.js';
import type { PageReference, Reference } from '../reference.js';
import type { Candidate } from './candidates.js';
import { drawnNumbers } from './drawn-numbers.js';
import type { PageFacts } from './features/page-facts.js';
import { groupBy } from '../group-by.js';
import { numberBefore } from './items.js';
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

/** What the markup in and around a printed reference states of it, with the tag that is paired with it. */
function statementOf({ core }: Candidate, zone: Range, listed: Listed | undefined, facts: PageFacts): Statement {
  const { page } = facts.layout;
  const coins = startingIn(page.coins, zone).at(0);
  const stated = combine([
    taggedStatement(page, core),
    coins ? coinsStatement(coins) : {},
    linkStatement(startingIn(page.links, zone)),
    typeof listed === 'object' ? listed : {},
  ]);
  stated.identifier = stated.identifier?.filter((id) => !facts.isOwnDoi(id));
  return stated;
}

/** The references of the page's tags or, on a page with no printed list, of the COinS in its bibliography. */
function tagsOf({ coins }: Page, head: Head, hasPrinted: boolean): Listed[] {
  const tags = listedReferences(head);
  if (tags.length > 0 || hasPrinted) return tags;
  return coins.filter(({ parent }) => (parent?.within ?? 0) & Cue.bibliography).map(coinsStatement);
}

function placed(reference: MergedReference, marker: string, section: string, contexts: string[]): PageReference {
  return Object.assign(reference, { marker, section, contexts });
}

/** Parses the located references, adds what the markup states of each, and then those that only tags hold. */
export function describeReferences(
  chosen: readonly Scored[],
  facts: PageFacts,
  head: Head,
  model?: Model,
): PageReference[] {
  const { layout } = facts;
  const candidates = chosen.map(({ candidate }) => candidate);
  const zones = zonesOf(candidates);
  const contexts = citingSentences(layout.page, layout.citations, zones);
  const numbers = drawnNumbers(candidates, layout, head);
  const texts = candidates.map(({ entry }) => entry.text);
  const { paired, rest } = pairListed(tagsOf(layout.page, head, chosen.length > 0), texts, facts);
  const parsed = parseChosen(chosen, model);
  const references: PageReference[] = [];
  for (let i = 0; i < candidates.length; i++) {
    const { marker, section } = candidates[i];
    const merged = mergeMarkup(parsed[i], statementOf(candidates[i], zones[i], paired.get(i), facts), parsed[i - 1]);
    const heading = section.level > 1 || section.kind !== 'plain' ? section.heading : '';
    const printed = marker || numberBefore(candidates[i], zones[i], layout);
    references.push(placed(merged, printed || (numbers.get(candidates[i]) ?? ''), heading, contexts[i]));
  }
  for (const listed of rest) references.push(placed(fromTagAlone(listed, model), '', '', []));
  return references;
}
