/** One record for a work, voted field by field. The fuller form of a value gets some of its short forms' votes. */
import { dateParts, hasEtAl } from '../csl-values.js';
import type { CslDate, CslItem, CslName, CslType, NameRole } from '../csl.js';
import { familyKey } from './profile.js';
import { likeness, majorWords, nameLikeness, squashed } from './text.js';
import { type Ballot, best, elect, type Rules } from './vote.js';

type Key = keyof CslItem;

/** Capitals throughout lose information, and accents add some. */
function spelling(text: string): number {
  return (text === text.toUpperCase() && text !== text.toLowerCase() ? 0.1 : 1) * (/[À-ž]/.test(text) ? 2.5 : 1);
}

const PLAIN: Rules<string> = { keyOf: squashed, quality: spelling };

const TITLE: Rules<string> = {
  ...PLAIN,
  support: ({ key }, other) => 0.5 * (key.startsWith(other.key) ? 1 : likeness(key, other.key) ** 2),
};

const ABBREVIABLE: Rules<string> = {
  ...PLAIN,
  support(name, other) {
    const agreement = nameLikeness(majorWords(name.value), majorWords(other.value));
    return agreement ** 3 * (name.key.length > other.key.length ? 0.9 : 0.3);
  },
};

const PAGES: Rules<string> = {
  keyOf: (pages) => pages,
  support: ({ key }, other) => Number(key.startsWith(`${other.key}-`)),
};

const NAMES: Rules<CslName[]> = {
  keyOf: (names) => names.map((name) => `${familyKey(name)} `).join(''),
  support: ({ key }, other) => (key.startsWith(other.key) ? 0.9 : 0),
  quality: ([first]) => spelling(first?.family ?? first?.literal ?? ''),
};

const DATE: Rules<CslDate> = {
  keyOf: (date) => `${dateParts(date).join(' ') || date.literal} `,
  support: ({ key }, other) => Number(key.startsWith(other.key)),
};

const RULES: { [K in Key]?: Rules<NonNullable<CslItem[K]>> } = {
  author: NAMES,
  editor: NAMES,
  translator: NAMES,
  title: TITLE,
  'container-title': ABBREVIABLE,
  'collection-title': ABBREVIABLE,
  publisher: ABBREVIABLE,
  issued: DATE,
  page: PAGES,
};
const ANY: Rules<unknown> = { keyOf: (value) => (typeof value === 'string' ? squashed(value) : JSON.stringify(value)) };

/** Any one member may supply these, whatever it was taken for. */
const FROM_ANY: readonly Key[] = ['author', 'title', 'issued', 'DOI', 'PMID', 'PMCID', 'ISBN', 'URL', 'abstract'];
/** These fields describe one citation and not the work, so they are kept only if most members have them. */
const OF_A_CITATION: readonly Key[] = ['note', 'accessed', 'status'];
/** A field that a smaller share of the members has is dropped as a likely parsing error. */
const RARE = 0.1;

const familyOf = (type: CslType): string =>
  type === 'paper-conference' || type.startsWith('article') || type === 'chapter' ? 'part' : type;
const total = (ballots: readonly Ballot<unknown>[]): number => ballots.reduce((sum, { weight }) => sum + weight, 0);

/** Each person in the fullest form that any member gives: "J." becomes "Jane Ann". */
function fullestNames(names: readonly CslName[], lists: readonly Ballot<CslName[]>[]): CslName[] {
  return names.map((name, place) => {
    const forms: CslName[] = [];
    for (const { value } of lists) {
      const other = value.at(place);
      if (!other?.given || other.given === name.given || forms.some(({ given }) => given === other.given)) continue;
      const initial = squashed(name.given)[0];
      const isOfFamily =
        (name.family !== undefined && other.family === name.family) || familyKey(other) === familyKey(name);
      if (isOfFamily && (!initial || squashed(other.given)[0] === initial)) forms.push(other);
    }
    if (forms.length === 0) return name;
    const { given } = best(
      [name, ...forms],
      (form) => squashed(form.given).length * spelling(form.given ?? '') ** 0.25,
    );
    return given === undefined || name.literal ? name : { ...name, given };
  });
}

/** Whether a field that few members have only repeats a piece of the title or the container, as a wrong parse does. */
function isStray(value: unknown, record: CslItem): boolean {
  const text = typeof value === 'string' ? squashed(value) : '';
  return text.length > 4 && squashed(`${record.title ?? ''} ${record['container-title'] ?? ''}`).includes(text);
}

/** "Et al." stays only if no member has the voted list of names in full. */
function customOf(record: CslItem, members: readonly CslItem[]): CslItem['custom'] {
  if (!members.some((member) => member.custom)) return undefined;
  const custom = members.reduce<NonNullable<CslItem['custom']>>((all, member) => ({ ...member.custom, ...all }), {});
  delete custom.etAl;
  const isCut = (role: NameRole): boolean =>
    members.every((member) => hasEtAl(member, role) || (member[role]?.length ?? 0) < (record[role]?.length ?? 0));
  const etAl = [...new Set(members.flatMap((member) => member.custom?.etAl ?? []))].filter(
    (role) => record[role] && isCut(role),
  );
  return etAl.length > 0 ? { ...custom, etAl } : Object.keys(custom).length > 0 ? custom : undefined;
}

export function canonicalRecord(members: readonly Ballot<CslItem>[]): CslItem {
  if (members.length === 1) return { ...members[0].value };
  const types = members.map(({ value: { type }, weight }) => ({
    value: type,
    weight: type === 'document' ? 0 : weight,
  }));
  const type = elect(types, { keyOf: (value) => value }) ?? 'document';
  const alike = members.filter(({ value }) => value.type === 'document' || familyOf(value.type) === familyOf(type));
  const record: CslItem = { id: members[0].value.id, type };

  const keys = new Set<Key>(['author', 'title', 'container-title']);
  for (const { value } of members) for (const key in value) keys.add(key as Key);
  for (const key of keys) {
    if (key in record || key === 'custom') continue;
    const voters = FROM_ANY.includes(key) ? members : alike;
    const ballots: Ballot<unknown>[] = [];
    for (const { value, weight } of voters) if (value[key] !== undefined) ballots.push({ value: value[key], weight });
    let value = elect<unknown>(ballots, (RULES[key] as Rules<unknown> | undefined) ?? ANY);
    if (value === undefined) continue;
    if (RULES[key] === NAMES) value = fullestNames(value as CslName[], ballots as Ballot<CslName[]>[]);
    const share = total(ballots) / total(voters);
    const isDoubtful = !FROM_ANY.includes(key) && share <= 0.5;
    if (isDoubtful && (share < RARE || OF_A_CITATION.includes(key) || isStray(value, record))) continue;
    Object.assign(record, { [key]: value });
  }
  const custom = customOf(
    record,
    members.map(({ value }) => value),
  );
  if (custom) record.custom = custom;
  return record;
}
