import type { Lexicon } from '../../label/lexicon.js';
import type { Reading } from '../../label/reading.js';
import { readTag } from '../../label/tags.js';
import type { Expectation, Target, UnlabelledSequence } from '../../sequence/training/expectation.js';
import type { Keyword } from '../keywords.js';
import { viewOf, type Condition } from './conditions.js';
import type { Constraints, Rule } from './constraint-file.js';

/** In a target, these stand for the words outside all fields, and for the first word of any field. */
const OUTSIDE = 'none';
const FIRST_WORD = 'start';

export interface ExpectationOptions {
  /** The model's labels, such as "B:title". */
  tags: readonly string[];
  lexicon: Lexicon;
  /** In the model's labels. They become constraints if the file has a `keywords` line. */
  keywords?: readonly Keyword[];
  /** Multiplies all weights. At 1, a matching word weighs about as much as a labelled one. Default: 1. */
  strength?: number;
}

export interface Expectations {
  unlabelled: UnlabelledSequence[];
  expectations: Expectation[];
}

/** The part of a CRF's training that holds it to the constraints on these unlabelled references. */
export function expectationsOf(
  constraints: Constraints,
  readings: readonly Reading[],
  { tags, lexicon, keywords = [], strength = 1 }: ExpectationOptions,
): Expectations {
  const rules = [...constraints.rules, ...keywordRules(constraints, keywords)]
    .map((rule) => ({ ...rule, targets: targetsOf(rule, constraints, tags) }))
    .filter(({ targets, weight }) => targets.length > 0 && weight > 0);

  const counts = rules.map(() => 0);
  const unlabelled = readings.map((reading): UnlabelledSequence => {
    const view = viewOf(reading, lexicon);
    const answers = new Map<Condition, boolean[]>();
    const matches: [number, number][] = [];
    rules.forEach(({ conditions }, index) => {
      let positions = reading.tokens.map((_, t) => t);
      for (const { holds, isNegated } of conditions) {
        if (positions.length === 0) break;
        const answer = answers.get(holds) ?? holds(view);
        answers.set(holds, answer);
        positions = positions.filter((t) => answer[t] !== isNegated);
      }
      for (const t of positions) matches.push([t, index]);
      counts[index] += positions.length;
    });
    return { sequence: reading.sequence, matches };
  });

  // A share measured on few words is a poor guide, so a rule weighs by how many words it matches.
  const expectations = rules.map(({ targets, distance, weight }, index) => ({
    targets,
    distance,
    weight: strength * weight * counts[index],
  }));
  return { unlabelled, expectations };
}

/** The labels that rules name, and that stand for none of a model's tags. */
export function ignoredLabels(constraints: Constraints, tags: readonly string[]): string[] {
  const named = new Set(constraints.rules.flatMap(({ targets }) => targets.flatMap(({ labels }) => labels)));
  named.delete(OUTSIDE);
  return [...named].filter(
    (label) => targetsOf({ targets: [{ labels: [label], low: 0, high: 1 }] }, constraints, tags).length === 0,
  );
}

function keywordRules({ keywords: wanted }: Constraints, keywords: readonly Keyword[]): Rule[] {
  if (!wanted) return [];
  const { low, high, distance, weight } = wanted;
  return [...new Set(keywords.map(({ label }) => label))].map((label) => {
    const words = new Set(keywords.filter((keyword) => keyword.label === label).map(({ word }) => word));
    const holds: Condition = ({ folded }) => folded.map((word) => words.has(word));
    return { conditions: [{ holds, isNegated: false }], targets: [{ labels: [label], low, high }], distance, weight };
  });
}

/** A rule's targets in a model's tags. Those that it has no label for fall away, and those that overlap become one. */
function targetsOf(rule: Pick<Rule, 'targets'>, { aliases }: Constraints, tagNames: readonly string[]): Target[] {
  const tags = tagNames.map(readTag);
  const indices = tags.map((_, index) => index);
  const tagsFor = (label: string): number[] => {
    if (label === OUTSIDE) return indices.filter((index) => tags[index].role === 'O');
    if (label === FIRST_WORD) return indices.filter((index) => tags[index].role === 'B');
    const groups = (aliases.get(label) ?? [[label]]).map((group) =>
      indices.filter((index) => tags[index].role !== 'O' && group.includes(tags[index].field)),
    );
    return groups.find((group) => group.length > 0) ?? [];
  };

  let targets: Target[] = [];
  for (const { labels: names, low, high } of rule.targets) {
    // Without its field, "pages|none" would ask that every "pp." be left out.
    const fields = names.filter((name) => name !== OUTSIDE);
    if ((fields.length > 0 ? fields : names).flatMap(tagsFor).length === 0) continue;
    const labels = names.flatMap(tagsFor);
    const overlapping = targets.filter((target) => target.labels.some((label) => labels.includes(label)));
    const merged = overlapping.reduce(
      (a, b) => ({ labels: [...a.labels, ...b.labels], low: a.low + b.low, high: Math.min(1, a.high + b.high) }),
      { labels, low, high },
    );
    targets = targets.filter((target) => !overlapping.includes(target));
    targets.push({ ...merged, labels: [...new Set(merged.labels)] });
  }
  return targets;
}
