import { trimPunctuation } from '../clean.js';
import type { CslName } from '../../csl.js';
import { formOf, type NameForm, type NameLabel } from './labels.js';
import type { Word } from './words.js';

export interface ReadNames {
  names: CslName[];
  /** Words among the names that are no part of one. */
  asides: readonly string[];
  form: NameForm | undefined;
  /** The list would be read in this way whatever the form of those around it. */
  isCertain: boolean;
}

/** The "van der " of "van der Berg", or the "d’" of "d’Alembert". */
const PARTICLE = /^(?:(?:\p{Ll}{1,5}\.?|['’]t) ){1,3}(?=\p{Lu})|^[dl]['’](?=\p{Lu})/u;
/** These could be initials or a name, so they are a suffix only after another word of the same part. */
const DOUBTFUL_SUFFIX = /^(?:II|IV|JR|SR)$/;
/** A final dot is an initial's ("J.", "Th."), but not the sentence's after "JA" or "Jane". */
const KEEPS_DOT = /^(?:.*[-‐])?\p{L}$|^(?:Th|Ch|Chr|Ph|St|Wm|Yu|Ya|Zh|Kh|Sh|Fr)$/u;
const BRACKET = /[()]/;

/** Gathers labelled words into names. Each part is cut from `text`, so that it keeps its spelling. */
export function assembleNames(text: string, words: readonly Word[], labels: readonly NameLabel[]): ReadNames {
  const names: CslName[] = [];
  const asides: string[] = [];
  for (let first = 0, end = 1; first < words.length; first = end++) {
    const kind = labels[first];
    while (end < words.length && (kind === 'aside' ? labels[end] === kind : !startsName(labels[end]))) end++;
    if (kind === 'aside') asides.push(text.slice(words[first].start, words[end - 1].end));
    else if (kind === 'groupFirst') names.push({ literal: groupName(text, words[first], words[end - 1]) });
    else {
      let split = first + 1;
      while (split < end && (labels[split] === 'familyMore' || labels[split] === 'givenMore')) split++;
      const head = words.slice(first, split);
      const tail = words.slice(split, end);
      const isInverted = kind === 'familyFirst' || split === end;
      names.push(person(text, isInverted ? head : tail, isInverted ? tail : head));
    }
  }
  return { names, asides, form: formOf(words, labels), isCertain: false };
}

function startsName(label: NameLabel): boolean {
  return label === 'familyFirst' || label === 'givenFirst' || label === 'groupFirst' || label === 'aside';
}

function groupName(text: string, first: Word, last: Word): string {
  const isClosed = text.startsWith(')', last.end) || text.startsWith(']', last.end);
  const name = trimPunctuation(text.slice(first.start, last.end + Number(isClosed)));
  return last.suffix ? `${name} ${last.suffix}` : name;
}

function person(text: string, family: Word[], given: Word[]): CslName {
  const suffix = suffixIn(family) ?? suffixIn(given) ?? popSuffix(family) ?? popSuffix(given);
  // The apostrophe of "'t Hooft" is no part of a word.
  const isElided = family[0].text === 't' && /['’]/.test(text.charAt(family[0].start - 1));
  const surname = text.slice(family[0].start - Number(isElided), family[family.length - 1].end);
  const givenPart = given.length > 0 ? givenName(text, given) : '';
  if (suffix || !givenPart || PARTICLE.test(surname)) return unusualPerson(surname, givenPart, suffix);
  return { family: surname, given: givenPart };
}

function unusualPerson(surname: string, given: string, suffix: string | undefined): CslName {
  const particle = PARTICLE.exec(surname)?.[0] ?? '';
  const name: CslName = { family: surname.slice(particle.length) };
  if (given) name.given = given;
  if (particle) name['non-dropping-particle'] = particle.trim();
  if (suffix) name.suffix = suffix;
  return name;
}

function suffixIn(part: readonly Word[]): string | undefined {
  for (let i = 0; i < part.length; i++) if (part[i].suffix) return part[i].suffix;
  return undefined;
}

function popSuffix(part: Word[]): string | undefined {
  return part.length > 1 && DOUBTFUL_SUFFIX.test(part[part.length - 1].text) ? part.pop()?.text : undefined;
}

function givenName(text: string, words: readonly Word[]): string {
  const last = words[words.length - 1];
  const given = text.slice(words[0].start, last.hasDot && KEEPS_DOT.test(last.text) ? last.end + 1 : last.end);
  return BRACKET.test(given) ? withBothBrackets(given) : given;
}

function withBothBrackets(given: string): string {
  if (!given.includes(')')) return `${given})`;
  return given.includes('(') ? given : `(${given}`;
}
