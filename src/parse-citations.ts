import type { Citation } from './cite/citations.js';
import { groupBy } from './group-by.js';
import type { Model } from './model.js';
import { parseList, parseReferences } from './parse.js';
import { displayText, recordOf } from './record/from-statement.js';
import { mergeStatement, type MergedReference } from './record/merge-statement.js';
import type { PageReference, Reference } from './reference.js';

/** Each list is parsed as one, in its own style. */
function parsePrinted(citations: readonly Citation[], model: Model | undefined): Map<Citation, Reference> {
  const parsed = new Map<Citation, Reference>();
  const printed = citations.filter(({ place, isStated }) => place && !isStated);
  for (const list of groupBy(printed, ({ place }) => place?.list)) {
    const labellings = model ? [] : list.flatMap(({ labelling }) => labelling ?? []);
    const firstPass = labellings.length === list.length ? labellings : undefined;
    const texts = list.map(({ entry }) => entry);
    parseList(texts, { model, firstPass }).forEach((reference, i) => parsed.set(list[i], reference));
  }
  return parsed;
}

function fromMetadata({ entry, statement, isStated }: Citation, model: Model | undefined): MergedReference {
  if (!isStated) return parseReferences([entry.text], { model })[0];
  const csl = recordOf(statement);
  const fromMarkup = Object.keys(csl).filter((key) => key !== 'id' && key !== 'type');
  return { ...displayText(statement), csl, confidence: 1, fromMarkup };
}

/** One reference for each citation: its parse, corrected and completed by what the markup states. */
export function parseCitations(citations: readonly Citation[], model?: Model): PageReference[] {
  const parsed = parsePrinted(citations, model);
  return citations.map((citation, i) => {
    const { statement, marker, section, contexts } = citation;
    const own = parsed.get(citation);
    const reference = own
      ? mergeStatement(own, statement, parsed.get(citations[i - 1]))
      : fromMetadata(citation, model);
    return Object.assign(reference, { marker, section, contexts });
  });
}
