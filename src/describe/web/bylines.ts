import { groupAt, textOf, type Document } from '../../document/document.js';
import type { Group } from '../../document/group.js';
import { lengthOf, startingIn } from '../../document/range.js';
import { squash } from '../../squash.js';
import { AFFILIATION, COPYRIGHT, HONORIFICS, OTHER_ROLES, WRITTEN_BY } from '../../words/bylines.js';
import { HAS_YEAR } from '../../words/years.js';
import { isContent } from '../header/page-lines.js';
import type { WebPage } from './page.js';
import { findPeople, isLikelyPerson, listFrom, nameEvidence, nameLine, type NameLine, type Person } from './people.js';
import {
  Name,
  namesAround,
  namesOf,
  PARAGRAPH_LENGTH,
  placeFeatures,
  SHORT_LINE,
  wordsBefore,
  type Place,
} from './places.js';
import { featuresOf, type Candidate } from './ranker.js';

/** A name that may be the first author's. */
export interface BylineCandidate extends Candidate {
  text: string;
  /** It, and the names that are listed after it. */
  names(): string[];
}

const LONGEST_BYLINE = 2000;
const MOST_MENTIONS = 100;
const MOST_TAGS = 5;
const MOST_ALIKE = 3;
const BY = new RegExp(`(?:^|[^\\p{L}])(?:${WRITTEN_BY})[\\s:：/]{0,3}(?:(?:${HONORIFICS})\\.? ){0,2}$`, 'iu');
const BY_LINE = new RegExp(`^(?:${WRITTEN_BY})[ :：]`, 'i');
const OTHER_ROLE = new RegExp(
  `(?:^|[^\\p{L}])(?:${OTHER_ROLES})(?: \\p{L}{2,3})?[\\s:：/]{0,3}(?:(?:${HONORIFICS})\\.? )?$`,
  'iu',
);
/** A line of its own introduces the next: "Author" or "Written by", but not "Notes for authors". */
const LABEL = /^\S+$|(?:[:：]| by)$/i;
const PROFILE = /auth?(?:or|eur)|people|person|profile|staff|writer|contributor|member|user|\/by\/|\/@|^mailto:|orcid/i;
const HAS_AFFILIATION = new RegExp(AFFILIATION, 'i');
const OPENS_WITH_NAME = /^(?:(?:\p{Lu}\S{0,20} ){2}|\p{Lo}{2,4}\P{L})/u;
const AUTHOR_TAG = /author|byl|creator|data1/i;

/** The element that holds all the authors, where each may have a block: one that is named for them, or a list. */
function holderOf(innermost: Group): Group | undefined {
  let holder: Group | undefined;
  for (let group: Group | undefined = innermost; group && lengthOf(group) <= LONGEST_BYLINE; group = group.parent) {
    if (namesOf(group) & Name.author) holder = group;
    if (group.role === 'item' && lengthOf(group) <= SHORT_LINE) holder = group.parent;
  }
  return holder;
}

/** The list that starts with a mention, and goes on in the blocks of its holder that are set alike. */
function namesFrom(document: Document, { place: { block }, list: [first], holder }: Mention): string[] {
  const names = new Set<string>();
  const { type } = groupAt(document, block.start + first.start).traits;
  const blocks = startingIn(document.blocks, { start: block.start, end: Math.max(block.end, holder?.end ?? 0) });
  for (const { start, end, container, firstGroup } of blocks) {
    if (container.traits.type !== block.container.traits.type || firstGroup.hiddenBy !== block.firstGroup.hiddenBy)
      continue;
    const line = nameLine(document, { start, end: Math.min(end, start + LONGEST_BYLINE) });
    const people = findPeople(line);
    const isFurther = (person: Person): boolean =>
      person.start <= 'and '.length &&
      isLikelyPerson(person) &&
      groupAt(document, start + person.start).traits.type === type &&
      (container.path === block.container.path || container.parent === block.container.parent) &&
      (container.role === 'item' || container !== holder);
    const next =
      start === block.start ? (people.find((person) => person.start === first.start) ?? first) : people.find(isFurther);
    if (next) for (const { text } of listFrom(next, people, line)) names.add(text);
  }
  return [...names];
}

interface Mention {
  place: Place;
  line: NameLine;
  /** The name, and those that are listed after it in its line. */
  list: Person[];
  holder?: Group;
  cues: { afterBy: boolean; afterOtherRole: boolean };
}

/** The first name of each list in a line. Words that look like no person's name need a "by" or a telling element. */
function mentionsIn(document: Document, place: Place): Mention[] {
  const { block, text } = place;
  const isUnlikely = lengthOf(block) > PARAGRAPH_LENGTH ? !OPENS_WITH_NAME.test(text) : !isContent(block);
  if (isUnlikely && !(namesAround(block.firstGroup, LONGEST_BYLINE) & Name.author) && !BY_LINE.test(text)) return [];
  const line = nameLine(document, { start: block.start, end: block.start + text.length });
  const people = findPeople(line);
  const mentions: Mention[] = [];
  let listEnd = 0;
  for (const person of people) {
    if (person.start < listEnd) continue;
    const before = wordsBefore(place, person.start);
    const afterOtherRole = OTHER_ROLE.test(before);
    const afterBy = !afterOtherRole && BY.test(before) && (person.start > 0 || LABEL.test(before));
    const group = groupAt(document, block.start + person.start);
    const isNamed = namesAround(group, text.length) & Name.author;
    const isInProse = person.start > 0 && lengthOf(block) > SHORT_LINE;
    if (!afterBy && !isNamed && (isInProse || !isLikelyPerson(person))) continue;
    const list = listFrom(person, people, line);
    if (list.length > 1) listEnd = list[list.length - 1].end;
    mentions.push({ place, line, list, holder: holderOf(group), cues: { afterBy, afterOtherRole } });
  }
  return mentions;
}

/** Whether an earlier mention starts the list that this one is in. */
function isContinuation(mention: Mention, mentions: readonly Mention[]): boolean {
  const { holder, place, list, cues } = mention;
  const offsetOf = (each: Mention): number => each.place.block.start + each.list[0].start;
  if (!holder || (cues.afterBy && list[0].start > 0)) return false;
  return mentions.some(
    (other) =>
      other.holder === holder &&
      offsetOf(other) + other.list[0].text.length <= offsetOf(mention) &&
      other.place.block.container.traits.type === place.block.container.traits.type &&
      !other.cues.afterOtherRole &&
      isLikelyPerson(other.list[0]),
  );
}

function contextFeatures(document: Document, { place, line, list, cues }: Mention): string[] {
  const { block, index, text, label } = place;
  const [person] = list;
  const range = { start: person.start, end: list[list.length - 1].end };
  const [before, after] = [wordsBefore(place, range.start), text.slice(range.end)];
  const next = document.blocks.at(index + 1);
  const nextText = next && lengthOf(next) <= PARAGRAPH_LENGTH ? textOf(document, next) : '';
  return [
    ...placeFeatures(document, place, range, Name.author),
    ...featuresOf({
      ...cues,
      afterOpeningBy: cues.afterBy && range.start <= 'Written by: '.length,
      afterCopyright: COPYRIGHT.test(before),
      inSentence: /^ \p{Ll}{3}/u.test(after) || (!cues.afterBy && /\p{Ll} $/u.test(before)),
      list: list.length > 1,
      footnoted: line.text[person.end] !== text[person.end],
      profileLink: PROFILE.test(groupAt(document, block.start + range.start).link?.href ?? ''),
      besideDate: [text, nextText, label].some((each) => each.length <= SHORT_LINE && HAS_YEAR.test(each)),
      beforeAffiliation: HAS_AFFILIATION.test(after) || HAS_AFFILIATION.test(nextText),
    }),
  ];
}

export function bylineCandidates(
  { document, web, header }: WebPage,
  places: readonly Place[],
  title: string,
): BylineCandidate[] {
  const tags = web.tags
    .filter(({ name }) => AUTHOR_TAG.test(name))
    .slice(0, MOST_TAGS)
    .map(({ value }) => value.slice(0, PARAGRAPH_LENGTH));
  const inHeader = header?.author ?? [];
  const [tagKey, titleKey, tabKey, headerKey] = [
    tags.join(),
    title,
    web.titles.map(({ text }) => text).join(),
    inHeader.at(0) ?? '',
  ].map(squash);
  const candidateOf = (person: Person, features: string[], names: () => string[]): BylineCandidate => {
    const key = squash(person.text);
    const isInTitle = titleKey.includes(squash(person.text.slice(person.text.lastIndexOf(' ') + 1)));
    const echoes = {
      header: key === headerKey,
      tagged: tagKey.includes(key),
      inTitle: isInTitle,
      inTab: !isInTitle && tabKey.includes(key),
    };
    return {
      key,
      text: person.text,
      features: [...features, ...featuresOf(nameEvidence(person)), ...featuresOf(echoes)],
      names: echoes.header ? () => inHeader : names,
    };
  };

  const all = places.flatMap((place) => mentionsIn(document, place)).slice(0, MOST_MENTIONS);
  const mentions = all.filter((mention) => !isContinuation(mention, all));
  const pathOf = ({ place }: Mention): number => place.block.container.path;
  const firstPerson = mentions.find(
    ({ list, cues }) => !cues.afterOtherRole && isLikelyPerson(list[0]) && !nameEvidence(list[0]).commonWord,
  );
  const shown = mentions.map((mention) => {
    const alike = mentions.filter((other) => pathOf(other) === pathOf(mention)).length;
    const features = [
      ...contextFeatures(document, mention),
      ...featuresOf({ first: mention === firstPerson, oneOfMany: alike > MOST_ALIKE }),
    ];
    return candidateOf(mention.list[0], features, () => namesFrom(document, mention));
  });
  const stated = (source: string, text: string): BylineCandidate[] => {
    const line = { text, edges: new Set<number>() };
    const people = findPeople(line);
    const names = (): string[] => listFrom(people[0], people, line).map((person) => person.text);
    return people.at(0)?.start === 0 && isLikelyPerson(people[0]) ? [candidateOf(people[0], [source], names)] : [];
  };
  const unseen = shown.some(({ key }) => key === headerKey) ? [] : inHeader.slice(0, 1);
  return [
    ...shown,
    ...tags.flatMap((text) => stated('tag', text)),
    ...unseen.flatMap((text) => stated('headerOnly', text)),
  ];
}
