import { groupBy } from '../../group-by.js';
/** What a training file's labels mean to a model that may have other ones. */
import { FIELDS, type Field } from '../../label/fields.js';
import type { Labeller } from '../../label/labeller.js';
import type { Reading } from '../../label/reading.js';
import { fieldOf } from '../../record/aliases.js';
import type { LabelledReference, TrainingFormat } from '../labelled.js';
import { allowedTags, SHIPPED_TAGS } from '../allowed-tags.js';
import { ANYSTYLE_LABELS, GROBID_LABELS, OWN_LABELS, PARSCIT_LABELS, type LabelMap } from '../sources.js';
import { tagsOf } from './tag-scheme.js';

/** For each of a file's labels, the shipped model's fields that it may mean, likeliest first. */
export type Meanings = ReadonlyMap<string, readonly Field[]>;

/** Schemes share names that differ in meaning: Cora's `volume` holds the issue too. The format breaks a tie. */
const SCHEMES: Record<TrainingFormat, LabelMap> = {
  json: OWN_LABELS,
  tagged: PARSCIT_LABELS,
  anystyle: ANYSTYLE_LABELS,
  tei: GROBID_LABELS,
};

function hasShippedFields({ parts }: Labeller): boolean {
  return parts.first.labels.join() === SHIPPED_TAGS.join();
}

/** The meanings of each reference's labels, decided file by file. References in the model's own labels have none. */
export function meaningsOf(
  labeller: Labeller,
  references: readonly LabelledReference[],
): Map<LabelledReference, Meanings> {
  if (!hasShippedFields(labeller)) return new Map();
  return new Map(
    groupBy(references, ({ origin }) => origin?.file).flatMap((group) => {
      const meanings = meaningsInFile(group);
      return meanings ? group.map((reference) => [reference, meanings] as const) : [];
    }),
  );
}

function meaningsInFile(references: readonly LabelledReference[]): Meanings | undefined {
  const labels = [...new Set(references.flatMap(({ spans }) => spans.map(({ label }) => label)))];
  const coverage = (scheme: LabelMap): number => labels.filter((label) => Object.hasOwn(scheme, label)).length;
  const schemes = [SCHEMES[references[0].origin?.format ?? 'json'], ...Object.values(SCHEMES)];
  schemes.sort((a, b) => coverage(b) - coverage(a));
  const isOwn = schemes[0] === OWN_LABELS && coverage(OWN_LABELS) === labels.length;
  // Only JSON comes from `parse`, whose spans are sure to hold bare values. A typed tag may hold "pp." too.
  if (isOwn && (references[0].origin?.format ?? 'json') === 'json') return undefined;

  const meanings = new Map(Object.entries(schemes[0]));
  for (const label of labels) {
    const lookUp = (name: string): readonly Field[] | undefined =>
      schemes.find((scheme) => Object.hasOwn(scheme, name))?.[name];
    const alias = fieldOf(label);
    const fields =
      lookUp(label) ?? lookUp(label.toLowerCase().split(':')[0]) ?? (alias === 'note' ? undefined : [alias]);
    if (fields) meanings.set(label, fields);
  }
  return meanings;
}

/** The labels that mean nothing to the model, each with the first reference that has it. */
export function unknownLabels(
  labeller: Labeller,
  references: readonly LabelledReference[],
): Map<string, LabelledReference> {
  const own = new Set(labelsOf(labeller));
  const meanings = meaningsOf(labeller, references);
  const unknown = new Map<string, LabelledReference>();
  for (const reference of references) {
    for (const { label } of reference.spans) {
      if (!(meanings.get(reference) ?? own).has(label) && !unknown.has(label)) unknown.set(label, reference);
    }
  }
  return unknown;
}

export function labelsOf({ tags }: Labeller): string[] {
  return [...new Set(tags.filter(({ role }) => role !== 'O').map(({ field }) => field))];
}

/** For each token, the model's tags that agree with the reference's labels. */
export function agreeingTags(
  labeller: Labeller,
  reading: Reading,
  { text, spans }: LabelledReference,
  meanings?: Meanings,
): (number[] | undefined)[] {
  if (meanings) {
    const coarse = spans.map(({ label, start, end }) => ({ fields: meanings.get(label) ?? [], start, end }));
    // What a scheme has no name for, its files leave unmarked.
    const named = new Set([...meanings.values()].map((fields) => fields[0]));
    return allowedTags(reading, { text, spans: coarse, unmarked: FIELDS.filter((field) => !named.has(field)) });
  }
  const names = labeller.parts.first.labels;
  const outside = names.flatMap((name, index) => (name.startsWith('O:') ? [index] : []));
  return tagsOf(reading, spans, (label) => names.includes(`B:${label}`)).map((name) => {
    if (!name.startsWith('O:')) return [names.indexOf(name)];
    return outside.length > 0 ? outside : undefined;
  });
}
