import type { Document } from '../../document/document.js';
import { lengthOf, overlap, startingIn, type Range } from '../../document/range.js';
import { readDate } from '../../record/dates.js';
import { monthOf } from '../../record/months.js';
import { COPYRIGHT, OTHER_DATES, PUBLISHED, UPDATED, WRITTEN_BY } from '../../words/bylines.js';
import { MODERN_YEAR } from '../../words/years.js';
import { readIssueLine } from './issue-line.js';
import type { WebPage } from './page.js';
import { Name, placeFeatures, SHORT_LINE, wordsBefore, type Place } from './places.js';
import { featuresOf, steps, type Candidate } from './ranker.js';

/** Its key is the year. */
export interface DateCandidate extends Candidate {
  text: string;
}

/** "2019-03-12", "2019年3月", "12.03.2019" or a bare year. */
const NUMERIC = new RegExp(
  `(?<![\\d/=_-])(?:\\d\\d?[-/.] ?\\d\\d?[-/.] ?${MODERN_YEAR}|${MODERN_YEAR}(?:[-/.] ?\\d\\d?[-/.] ?\\d\\d?| ?[年년](?: ?\\d\\d? ?[月월](?: ?\\d\\d? ?[日일])?)?)?)(?!\\d)`,
  'g',
);
/** "12th of March, " or "March 12, " before a year. */
const DAY_AND_MONTH =
  /(?:\b\d\d?(?:st|nd|rd|th|er|\.)? (?:of |de )?)?(\p{L}{3,12})\.?(?: \d\d?(?:st|nd|rd|th)?)?(?:, ?| de | )$/u;
const TIME_OF_DAY = /(?<=\d)[T ]\d\d:\d\d.*/;

const anyOf = (words: string): RegExp => new RegExp(`(?<![a-z])(?:${words})(?![a-z])`, 'iu');
const [IS_PUBLISHED, IS_UPDATED, IS_OTHER, HAS_AUTHOR] = [PUBLISHED, UPDATED, OTHER_DATES, WRITTEN_BY].map(anyOf);

function datesIn(document: Document, { block, text }: Place): (Range & { text: string })[] {
  const stamped = startingIn(document.groups, { start: block.start, end: block.start + text.length }).flatMap(
    ({ start, end, traits: { dateTime } }) =>
      dateTime ? { start: start - block.start, end: end - block.start, text: dateTime } : [],
  );
  const printed = Array.from(text.matchAll(NUMERIC), ({ 0: digits, index }) => {
    const [words = '', month = ''] =
      (digits.length === 4 && DAY_AND_MONTH.exec(text.slice(Math.max(0, index - 30), index))) || [];
    const [start, end] = [index - (month && monthOf(month) ? words.length : 0), index + digits.length];
    return { start, end, text: text.slice(start, end) };
  });
  return [...stamped, ...printed.filter((date) => !stamped.some((stamp) => overlap(stamp, date)))];
}

export function dateCandidates({ document, web }: WebPage, places: readonly Place[]): DateCandidate[] {
  const candidates: DateCandidate[] = [];
  const add = (written: string, features: string[]): void => {
    const text = written.slice(0, 60).replace(TIME_OF_DAY, '');
    const { year, month, day } = readDate(text);
    if (!year) return;
    const inAddress = web.address?.includes(`/${year}`);
    candidates.push({ key: String(year), text, features: [...features, ...featuresOf({ month, day, inAddress })] });
  };

  for (const { name, value } of web.tags) {
    if (!/^(?:\w{3}, )?\d[\d\w ,.:/+-]{3,40}$|^\p{L}{3,9} \d\d?, \d{4}/u.test(value)) continue;
    add(value, ['tag', /modif|update|expir|review/i.test(name) ? 'tagUpdated' : 'tagPublished']);
  }
  const found = places
    .map((place) => ({ place, dates: datesIn(document, place) }))
    .filter(({ dates }) => dates.length > 0);
  // A year in the title is as often the work's subject.
  const ranked = found.filter(({ place }) => !place.features.includes('title')).map(({ place }) => place);
  for (const { place, dates } of found) {
    const rank = Math.max(0, ranked.indexOf(place));
    const { block, text } = place;
    const alike = found.filter((other) => other.place.block.container.path === block.container.path).length;
    const isShort = lengthOf(block) <= SHORT_LINE;
    for (const date of dates.slice(0, 3)) {
      const before = wordsBefore(place, date.start);
      const [isUpdated, isOther] = [IS_UPDATED.test(before), IS_OTHER.test(before)];
      add(date.text, [
        ...placeFeatures(document, place, date, Name.date),
        ...steps('rank', rank, [0, 1]),
        ...steps('alike', alike, [1, 3]),
        ...featuresOf({
          afterPublished: !isUpdated && !isOther && IS_PUBLISHED.test(before),
          afterUpdated: isUpdated,
          afterOther: isOther,
          afterCopyright: COPYRIGHT.test(before),
          inRange: /\d ?[-–] ?$/.test(before) || /^ ?[-–] ?(?:\d{2,4}\b(?!:)|present|$)/.test(text.slice(date.end)),
          besideAuthor: isShort && HAS_AUTHOR.test(text),
          besideVolume: isShort && readIssueLine(text),
        }),
      ]);
    }
  }
  return candidates;
}
