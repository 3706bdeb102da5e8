/** Chosen candidates to entries, each with its marker, its section and what the markup states of it. */
import { Cue } from '../document/cues.js';
import { textOf, type Document } from '../document/document.js';
import type { Entry } from '../document/entry.js';
import { startingIn, type Range } from '../document/range.js';
import { combine, type Statement } from '../document/statement.js';
import { linkStatement } from '../read/markup/links.js';
import { displayText } from '../record/from-statement.js';
import type { OwnWork } from './classify/features/own-work.js';
import type { Layout } from './segment/candidates.js';
import { drawnNumbers } from './select/drawn-numbers.js';
import { numberBefore, type Located } from './select/items.js';
import { pairListed, type Listed } from './select/listed.js';
import { zonesOf } from './select/zones.js';

/** The fields that an entry's own groups name. */
function namedFields(document: Document, text: Range): Statement {
  const named: Statement = {};
  for (const group of startingIn(document.groups, text)) {
    const { field } = group.traits;
    if (field && group.end < text.end) named[field] ??= textOf(document, group);
  }
  // A group with numbers holds the volume and pages too.
  return named.journal && /\d/.test(named.journal) ? { title: named.title } : named;
}

/** The references in the metadata or, where no list is printed, the records that are embedded in the bibliography. */
function listedIn({ metadata, records }: Document, hasPrinted: boolean): Listed[] {
  if (metadata.references.length > 0 || hasPrinted) return metadata.references;
  return records.filter(({ group }) => (group.parent?.within ?? 0) & Cue.bibliography).map((record) => record.read());
}

function unprintedEntry(listed: Listed): Entry {
  if (typeof listed === 'string') return { entry: { text: listed }, marker: '', section: '', statement: {} };
  return { entry: { text: displayText(listed).text }, marker: '', section: '', statement: listed, isStated: true };
}

export function entriesOf(chosen: readonly Located[], layout: Layout, ownWork: OwnWork): Entry[] {
  const { document } = layout;
  const candidates = chosen.map(({ candidate }) => candidate);
  const zones = zonesOf(candidates);
  const numbers = drawnNumbers(candidates, layout);
  const texts = candidates.map(({ entry }) => entry.text);
  const { paired, rest } = pairListed(listedIn(document, chosen.length > 0), texts, ownWork);
  const printed = chosen.map(({ candidate, labelling }, i): Entry => {
    const { entry, section, core, lines, path } = candidate;
    const [zone, listed] = [zones[i], paired.get(i)];
    const statement = combine([
      namedFields(document, core),
      startingIn(document.records, zone).at(0)?.read() ?? {},
      linkStatement(startingIn(document.links, zone)),
      typeof listed === 'object' ? listed : {},
    ]);
    statement.identifier = statement.identifier?.filter((id) => !ownWork.isOwnDoi(id));
    return {
      entry,
      marker: candidate.marker || numberBefore(candidate, zone, layout) || (numbers.get(candidate) ?? ''),
      section: section.level > 1 || section.kind !== 'plain' ? section.heading : '',
      statement,
      place: { start: zone.start, end: zone.end, lines, list: path },
      labelling,
    };
  });
  return [...printed, ...rest.map(unprintedEntry)];
}
