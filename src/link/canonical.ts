/** One record for a work, voted field by field. The fuller form of a value gets some of its short forms' votes. */
import { dateParts } from '../csl-values.js';
import type { CslDate, CslItem, CslName, CslType } from '../csl.js';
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
  support(title, other) {
    const [long, short] = [squashed(title), squashed(other)];
    return 0.5 * (long.startsWith(short) ? 1 : likeness(long, short) ** 2);
  },
};

const ABBREVIABLE: Rules<string> = {
  ...PLAIN,
  support(name, other) {
    const agreement = nameLikeness(majorWords(name), majorWords(other));
    return agreement ** 3 * (squashed(name).length > squashed(other).length ? 0.9 : 0.3);
  },
};

const PAGES: Rules<string> = {
  keyOf: (pages) => pages,
  support: (pages, other) => Number(pages.startsWith(`${other}-`)),
};

const namesKey = (names: readonly CslName[]): string => names.map((name) => `${familyKey(name)} `).join('');

const NAMES: Rules<CslName[]> = {
  keyOf: namesKey,
  support: (names, other) => (namesKey(names).startsWith(namesKey(other)) ? 0.9 : 0),
  quality: ([first]) => spelling(first?.family ?? first?.literal ?? ''),
};

const dateKey = (date: CslDate): string => `${dateParts(date).join(' ') || date.literal} `;
const DATE: Rules<CslDate> = {
  keyOf: dateKey,
  support: (date, other) => (dateKey(date).startsWith(dateKey(other)) ? 1 : 0),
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
    const [family, initial] = [familyKey(name), squashed(name.given)[0]];
    const forms = lists
      .flatMap(({ value }) => value.slice(place, place + 1))
      .filter(
        (other) => other.given && familyKey(other) === family && (!initial || squashed(other.given)[0] === initial),
      );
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

export function canonicalRecord(members: readonly Ballot<CslItem>[]): CslItem {
  if (members.length === 1) return { ...members[0].value };
  const types = members.map(({ value: { type }, weight }) => ({
    value: type,
    weight: type === 'document' ? 0 : weight,
  }));
  const type = elect(types, { keyOf: (value) => value }) ?? 'document';
  const alike = members.filter(({ value }) => value.type === 'document' || familyOf(value.type) === familyOf(type));
  const record: CslItem = { id: members[0].value.id, type };

  const keys = new Set<Key>([
    'author',
    'title',
    'container-title',
    ...(members.flatMap(({ value }) => Object.keys(value)) as Key[]),
  ]);
  for (const key of keys) {
    if (key in record || key === 'custom') continue;
    const voters = FROM_ANY.includes(key) ? members : alike;
    const ballots = voters.flatMap(({ value, weight }) =>
      value[key] === undefined ? [] : [{ value: value[key], weight }],
    );
    let value = elect<unknown>(ballots, (RULES[key] as Rules<unknown> | undefined) ?? ANY);
    if (value === undefined) continue;
    if (RULES[key] === NAMES) value = fullestNames(value as CslName[], ballots as Ballot<CslName[]>[]);
    const share = total(ballots) / total(voters);
    const isDoubtful = !FROM_ANY.includes(key) && share <= 0.5;
    if (isDoubtful && (share < RARE || OF_A_CITATION.includes(key) || isStray(value, record))) continue;
    Object.assign(record, { [key]: value });
  }
  for (const { value } of members) if (value.custom) record.custom = { ...value.custom, ...record.custom };
  return record;
}
