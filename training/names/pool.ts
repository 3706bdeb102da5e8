/** The people and organisations that generated name lists are made of. */
import type { Lexicon } from '../../src/label/lexicon.js';
import { brandOf } from '../synthetic/brands.js';
import { pick, type Random } from '../../src/random.js';
import type { CslItem, CslName } from '../../src/csl.js';
import { CJK } from '../../src/record/names/cjk.js';
import { lexiconKey, WORD_CLASS } from '../../src/record/names/word-features.js';
import { hashText } from '../../src/sequence/hash.js';

export interface Person {
  family: string;
  given: string;
  particle?: string;
  suffix?: string;
}

export interface NamePool {
  /** The authors or editors of one work each, so that a list's names go together as real ones do. */
  teams: Person[][];
  groups: string[];
}

const TIDY_PART = /^\p{L}[\p{L}\p{M}.'’ -]{0,40}$/u;
const TIDY_GROUP = /^\p{Lu}[\p{L}\d.,'’&() -]{2,90}$/u;
const HAS_INITIAL = /(?<![\p{L}.])\p{Lu}(?:\.(?!\p{Lu}\.)|\s|$)/u;
const COMMON_PARTICLES = [
  'van',
  'van der',
  'van den',
  'von',
  'de',
  'de',
  'de la',
  'da',
  'dos',
  'del',
  'di',
  'ten',
  "van 't",
  "'t",
  'Van',
  'De',
  'Van der',
  'Le',
  'Di',
  'El',
  'Al',
];
const AGNOMENS = ['Filho', 'Neto', 'Júnior', 'Junior', 'Sobrinho', 'Netto'];
const IBERIAN_SURNAME =
  /(?:ez|eira|eiro|ado|ero|illo|ales|antos|ilva|ouza|osta|ópes|omes|igues|andes|arcía|orres|amos|uiz|íaz|lves|alho|eida)$/;
const TEAM_WORDS = [
  'Group',
  'Study Group',
  'Consortium',
  'Collaboration',
  'Investigators',
  'Working Group',
  'Team',
  'Network',
  'Collaborators',
  'Committee',
];

export function poolOf(records: readonly CslItem[], knownGroups: readonly string[], lexicon: Lexicon): NamePool {
  const lists = records.flatMap((item) => [item.author ?? [], item.editor ?? []]);
  const teams = lists.map((names) => names.flatMap(personOf)).filter((team) => team.length > 0);
  const candidates = [
    ...lists.flat().map((name) => name.literal),
    ...records.map((item) => item.publisher),
    ...knownGroups,
  ];
  const groups = [...new Set(candidates)].filter((name): name is string => !!name && isGroup(name, lexicon));
  return { teams: [...new Map(teams.map((team) => [JSON.stringify(team), team])).values()], groups };
}

function personOf(name: CslName): Person[] {
  const { family = '', given = '', suffix } = name;
  if (!TIDY_PART.test(family) || !TIDY_PART.test(given) || CJK.test(family + given) || family.length < 2) return [];
  // Some records have the parts the wrong way round, or initials in the surname.
  if (HAS_INITIAL.test(family) || /^\p{Lu}{2,3}$/u.test(family) || family.split(' ').length > 4) return [];
  return [{ family, given, particle: name['non-dropping-particle'] ?? name['dropping-particle'], suffix }];
}

/** Records also put people and publishers with people's names where organisations go. A plain word tells them apart. */
function isGroup(name: string, lexicon: Lexicon): boolean {
  if (!TIDY_GROUP.test(name) || CJK.test(name) || HAS_INITIAL.test(name)) return false;
  if (/^\p{Lu}{3,8}$/u.test(name)) return true;
  const classes = name.split(/[^\p{L}]+/u).map((word) => lexicon.classesOf(hashText(lexiconKey(word))));
  const { ordinary, institutional, surname, given, commonGiven, particle } = WORD_CLASS;
  const isPlain = (bits: number): boolean =>
    (bits & (ordinary | institutional)) !== 0 && (bits & (surname | given | particle)) === 0;
  return classes.some(isPlain) && !(classes[0] & commonGiven) && !/^\S+,/.test(name);
}

/** Draws teams and groups, and adds the kinds of name that the records have few of. */
export class NameSampler {
  private readonly people: Person[];
  private readonly iberian: string[];
  private readonly cyrillic: Person[][];
  /** The words of organisations' names. */
  private readonly words: string[];

  constructor(
    private readonly pool: NamePool,
    private readonly random: Random,
  ) {
    this.people = pool.teams.flat();
    this.iberian = this.people
      .map((person) => person.family)
      .filter((family) => IBERIAN_SURNAME.test(family) && !/[ -]/.test(family));
    this.words = [...new Set(pool.groups.join(' ').match(/\b[A-Z][a-z]{3,8}\b/g))];
    this.cyrillic = pool.teams.filter((team) => /\p{sc=Cyrillic}/u.test(team[0].family));
  }

  team(): Person[] {
    const teams = this.random() < 0.03 && this.cyrillic.length > 0 ? this.cyrillic : this.pool.teams;
    const team = pick(teams, this.random).slice(0, 2 + Math.floor(this.random() * 6));
    if (team.length === 1 && this.random() < 0.3) team.push(...pick(teams, this.random).slice(0, 3));
    return teams === this.cyrillic ? team : team.map((person) => this.varied(person));
  }

  group(): string {
    const { random } = this;
    const name = pick(this.pool.groups, random);
    const acronym = name.replace(/\P{Lu}/gu, '');
    const chance = random();
    if (chance < 0.08 && acronym.length > 2 && acronym !== name) {
      return pick(
        [
          `${name} (${acronym})`,
          `${acronym} (${name})`,
          `${acronym} – ${name}`,
          `${name} [${acronym}]`,
          `${name} - ${acronym}`,
        ],
        random,
      );
    }
    if (chance < 0.14 && acronym.length > 2) return acronym;
    if (chance > 0.86) return brandOf(pick(this.words, random), random);
    return name;
  }

  /** A research team such as stands among persons: "The ALPHA Study Group". */
  researchGroup(): string {
    const { random } = this;
    const name = pick(this.pool.groups, random)
      .replace(/[,(].*/, '')
      .trim();
    const subject = random() < 0.4 ? name.replace(/\P{L}/gu, '').slice(0, 5).toUpperCase() : name;
    return `${random() < 0.2 ? 'The ' : ''}${subject} ${pick(TEAM_WORDS, random)}`;
  }

  private varied(person: Person): Person {
    const { random } = this;
    const chance = random();
    const iberian = (): string => pick(this.iberian.length > 0 ? this.iberian : [person.family], random);
    if (person.particle || person.family.includes(' ')) return person;
    if (chance < 0.025) return { ...person, particle: pick(COMMON_PARTICLES, random) };
    if (chance < 0.045)
      return {
        ...person,
        family: `${iberian()}${pick([' ', ' ', ' ', ' ', ' y ', ' de ', ' e '], random)}${random() < 0.5 ? iberian() : person.family}`,
      };
    if (chance < 0.052) return { ...person, family: `${iberian()} ${pick(AGNOMENS, random)}` };
    if (chance < 0.06) return { ...person, suffix: pick(['Jr.', 'Jr', 'III', 'II', '3rd'], random) };
    if (chance < 0.07) return { ...person, family: `${pick(this.people, random).family} ${person.family}` };
    // An English middle name is often a surname: "Harriet Beecher Stowe".
    if (chance > 0.95 && /^[A-Z][a-z]+$/.test(person.given)) {
      const middle = pick(this.people, random).family;
      if (/^[A-Z][a-z]+$/.test(middle) && !IBERIAN_SURNAME.test(middle))
        return { ...person, given: `${person.given} ${middle}` };
    }
    if (chance < 0.08)
      return {
        ...person,
        family: `${/\p{L}{3,}/u.exec(pick(this.people, random).given)?.[0] ?? iberian()} ${person.family}`,
      };
    if (chance < 0.1) return { ...person, given: `${person.given} ${pick(this.people, random).given}` };
    return person;
  }
}
