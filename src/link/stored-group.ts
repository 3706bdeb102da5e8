/** JSON leaves out what is undefined, which gives objects of many shapes. V8 compares those of one shape much faster. */
import { type Group, sampleOf } from './group.js';
import type { Marks } from './marks.js';
import type { Profile } from './profile.js';

/** With every key, so that the type checker asks for a new one here. */
type Whole<T> = { [Key in keyof Required<T>]: T[Key] };

function wholeMarks({ doi, pmid, arxiv, part, edition, page }: Marks): Whole<Marks> {
  return { doi, pmid, arxiv, part, edition, page };
}

function wholeProfile(stored: Profile): Whole<Profile> {
  return {
    whole: stored.whole,
    numbers: stored.numbers,
    title: stored.title,
    names: stored.names,
    initial: stored.initial,
    year: stored.year,
    container: stored.container,
    publisher: stored.publisher,
    volume: stored.volume,
    issue: stored.issue,
    firstPage: stored.firstPage,
    lastPage: stored.lastPage,
    number: stored.number,
    url: stored.url,
    designations: stored.designations,
    yearLetter: stored.yearLetter,
    type: stored.type,
    marks: wholeMarks(stored.marks),
  };
}

export function groupFromJson(json: string): Group {
  const { samples, marks } = JSON.parse(json) as Group;
  return {
    samples: samples.map(({ profile, count, page }) => sampleOf(wholeProfile(profile), count, page)),
    marks: wholeMarks(marks),
  };
}
