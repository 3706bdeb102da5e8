/** Titles that differ in one short word, or say nothing, look the same to the learned score. Their pages tell them apart. */
import { listOf, type Profile } from './profile.js';
import { nameLikeness } from './text.js';

const SAME_CONTAINER = 0.5;

const endsBefore = (a: Profile, b: Profile): boolean =>
  Number(a.firstPage) <= Number(a.lastPage) && Number(a.lastPage) < Number(b.firstPage);

function hasOwnWord(a: Profile, b: Profile): boolean {
  const others = listOf(b.title);
  return listOf(a.title).some((word) => !others.includes(word));
}

/**
 * Whether two mentions are of different pieces by where they stand: "… in men" and "… in women" on separate pages of one
 * journal or book, or an "Introduction" here and one there.
 */
export function areNeighbours(a: Profile, b: Profile): boolean {
  if (![a, b].every(({ title, container, firstPage, lastPage }) => title && container && firstPage && lastPage)) {
    return false;
  }
  if (a.firstPage === b.firstPage && a.lastPage === b.lastPage) return false;
  const likeness = nameLikeness(listOf(a.container), listOf(b.container));
  const arePagesApart = endsBefore(a, b) || endsBefore(b, a);
  if (a.title === b.title) return !a.title.includes(' ') && (arePagesApart || likeness === 0);
  return arePagesApart && likeness >= SAME_CONTAINER && hasOwnWord(a, b) && hasOwnWord(b, a);
}
