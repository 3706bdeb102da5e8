/** Prints teams of people in every order, case and punctuation that bibliographies use. */
import { pick, type Random } from '../../src/random.js';
import { weighted, type Weights } from '../synthetic/chance.js';
import type { NameSampler, Person } from './pool.js';
import type { NameExample } from './examples.js';

type Order = 'comma' | 'space' | 'direct' | 'glued' | 'bracket';
/** "Jean-Paul Marie" is "J.-P. M.", "J.-P.M.", "J-PM" or "J-P M". */
type Given = 'full' | 'dotted' | 'tight' | 'bare' | 'spaced';
type Case = 'asIs' | 'familyCapitals' | 'capitals' | 'smallGiven';

interface Style {
  first: Order;
  rest: Order;
  given: Given;
  letterCase: Case;
  separator: string;
  lastSeparator: string;
  /** "Beethoven, L. van" */
  particleLast: boolean;
}

/** The order of the first name, and that of the others. */
const ORDERS: Weights<`${Order} ${Order}`> = {
  'comma comma': 32,
  'comma direct': 13,
  'space space': 25,
  'direct direct': 28,
  'space direct': 1.5,
  'glued glued': 1.5,
  'bracket bracket': 1.5,
};
const GIVENS: Readonly<Record<Order, Weights<Given>>> = {
  comma: { full: 45, dotted: 25, tight: 18, bare: 10, spaced: 2 },
  space: { full: 22, dotted: 14, tight: 14, bare: 45, spaced: 5 },
  direct: { full: 52, dotted: 24, tight: 15, bare: 6, spaced: 3 },
  bracket: { full: 50, dotted: 50 },
  glued: { bare: 70, tight: 30 },
};
const CASES: Weights<Case> = { asIs: 80, familyCapitals: 13, capitals: 6, smallGiven: 0.5 };
const SEPARATORS = {
  ', ': 62,
  '; ': 17,
  '/': 5,
  ' / ': 3,
  ' and ': 4,
  ',': 2,
  ' & ': 1,
  ' - ': 1,
  ' ': 2.5,
  ' · ': 0.5,
};
const CONJUNCTIONS = {
  '': 40,
  ' and ': 20,
  ', and ': 14,
  ' & ': 10,
  ', & ': 8,
  ' y ': 2,
  ' e ': 2,
  ' und ': 3,
  ' Y ': 0.2,
  ' E ': 0.2,
  ' ET ': 0.3,
};
const LEAD_INS = [
  'for the',
  'on behalf of the',
  'for',
  'on behalf of',
  'unter Mitarbeit von',
  'with the assistance of',
  'in collaboration with',
];
const HONORIFICS = ['Dr.', 'Prof.', 'Sir', 'Rev.', 'Prof. Dr.', 'Mrs.'];

function drawStyle(random: Random): Style {
  const [first, rest] = weighted(ORDERS, random).split(' ') as Order[];
  const given = weighted(GIVENS[rest === 'direct' ? rest : first], random);
  let separator = weighted(SEPARATORS, random);
  // Without initials, nothing would show where a name ends.
  if (separator === ' ' && given === 'full') separator = ', ';
  const lastSeparator = weighted(CONJUNCTIONS, random) || separator;
  const letterCase =
    first === 'space' && given === 'full' && random() < 0.4 ? 'familyCapitals' : weighted(CASES, random);
  return { first, rest, given, letterCase, separator, lastSeparator, particleLast: random() < 0.35 };
}

class Printer {
  readonly example: NameExample = { text: '', names: [], parts: [] };

  write(text: string, part?: 'family' | 'given'): void {
    const start = this.example.text.length;
    this.example.text += text;
    if (part) this.example.parts.push({ label: part, start, end: start + text.length });
  }

  name(label: 'person' | 'group' | 'aside', print: string | (() => void)): void {
    const start = this.example.text.length;
    if (typeof print === 'string') this.write(print);
    else print();
    this.example.names.push({ label, start, end: this.example.text.length });
  }
}

/** One list of names, and a list of people in the same style, which stands for the rest of its bibliography. */
export function generateList(sampler: NameSampler, random: Random): { example: NameExample; neighbour: NameExample } {
  const style = drawStyle(random);
  const neighbour = new Printer();
  printTeam(neighbour, sampler.team(), style, random);
  const printer = new Printer();
  const chance = random();
  if (chance < 0.1) {
    const inCase = (name: string): string =>
      style.letterCase === 'asIs' || random() < 0.3 ? name : name.toUpperCase();
    printer.name('group', inCase(random() < 0.1 ? sampler.researchGroup() : sampler.group()));
    if (chance < 0.012) printer.write(pick(['; ', '; ', ' / ', ', ', ' & '], random));
    if (chance < 0.006) printer.name('group', inCase(sampler.group()));
    else if (chance < 0.012) printTeam(printer, sampler.team(), style, random);
  } else if (chance < 0.115) {
    // "Doe, Roe" is not among these: it reads as one person, and nearly always is.
    const team = sampler.team().slice(0, 3);
    printTeam(
      printer,
      team.map((person) => ({ ...person, given: '' })),
      { ...style, separator: ', ', lastSeparator: pick([' and ', ' & ', '/'], random) },
      random,
    );
    if (team.length === 1) printer.write(' et al.');
  } else {
    if (chance < 0.118 && style.first === 'direct') printer.name('aside', `${pick(HONORIFICS, random)} `);
    printTeam(printer, sampler.team(), style, random);
    if (random() < 0.1) printer.write(pick([' et al.', ', et al'], random));
    if (random() < 0.03) printResearchGroup(printer, sampler, random);
  }
  return { example: printer.example, neighbour: neighbour.example };
}

function printResearchGroup(printer: Printer, sampler: NameSampler, random: Random): void {
  printer.write(pick(['; ', '; ', ', ', ', ', ' and ', ', & '], random));
  if (random() < 0.25) printer.name('aside', `${pick(LEAD_INS, random)} `);
  printer.name('group', random() < 0.7 ? sampler.researchGroup() : sampler.group());
}

function printTeam(printer: Printer, team: readonly Person[], style: Style, random: Random): void {
  team.forEach((person, i) => {
    if (i > 0) printer.write(i === team.length - 1 ? style.lastSeparator : style.separator);
    // Real lists slip now and then.
    const order = i === 0 ? style.first : style.rest;
    const slipped = random() < 0.015 && style.given !== 'full' ? pick(['comma', 'space'] as const, random) : order;
    printer.name('person', () => printPerson(printer, person, order === 'direct' ? order : slipped, style));
  });
}

function printPerson(printer: Printer, person: Person, order: Order, style: Style): void {
  let given = givenIn(style.given, person.given);
  let { family } = person;
  if (person.particle && style.particleLast && order !== 'direct' && given) given += ` ${person.particle}`;
  else if (person.particle) family = `${person.particle} ${family}`;
  if (style.letterCase === 'capitals' || style.letterCase === 'familyCapitals') family = family.toUpperCase();
  if (style.letterCase === 'capitals') given = given.toUpperCase();
  if (style.letterCase === 'smallGiven') given = given.toLowerCase();

  if (order === 'direct' && given) printer.write(`${given} `, 'given');
  printer.write(family, 'family');
  if (order !== 'direct' && given) {
    printer.write({ comma: ', ', space: ' ', glued: '', bracket: ' (' }[order]);
    printer.write(given, 'given');
    if (order === 'bracket') printer.write(')');
  }
  if (person.suffix) printer.write(` ${person.suffix}`, order === 'direct' || !given ? 'family' : 'given');
}

function givenIn(form: Given, given: string): string {
  const names = given
    .replace(/(?<!\p{L})\p{Lu}{2,4}(?!\p{L})/gu, (initials) => [...initials].join(' '))
    .split(/(?<=\.)(?!-)\s?|\s/)
    .filter(Boolean);
  if (form === 'full') return names.map((name) => (name.length === 1 ? `${name}.` : name)).join(' ');
  const dot = form === 'dotted' || form === 'tight' ? '.' : '';
  return names
    .filter((name) => /^\p{Lu}/u.test(name))
    .map((name) =>
      name
        .split('-')
        .filter(Boolean)
        .map((half) => half[0] + dot)
        .join('-'),
    )
    .join(form === 'dotted' || form === 'spaced' ? ' ' : '');
}
