/** Entries that a format marks as such, like the `ref` of JATS. They need no locating. */
import type { Document } from './document.js';
import type { Entry } from './entry.js';
import { firstFrom, overlap, startingIn, type Range } from './range.js';
import { sliceStyled } from './styled-text.js';

export interface Declaration extends Pick<Entry, 'marker' | 'section' | 'statement' | 'isStated'> {
  /** The whole item, which links lead to. */
  item: Range;
  /** Its text, without the marker. */
  text: Range;
}

export function declaredEntry({ text: all, blocks }: Document, { item, text, ...stated }: Declaration): Entry {
  const lines = startingIn(blocks, item).filter((block) => overlap(block, text));
  const styles = lines.flatMap((block) => block.styles);
  const entry = sliceStyled({ text: all, styles }, text.start, text.end);
  return {
    ...stated,
    entry: { ...entry, text: entry.text.replaceAll('\n', ' ') },
    place: { start: item.start, end: item.end, lines, list: 0 },
  };
}

/** The declared entries, and those that were located beside them under their heading, as ones typed in by hand. */
export function withDeclaredEntries(located: Entry[], { declaredEntries: declared = [] }: Document): Entry[] {
  if (declared.length === 0) return located;
  const places = declared.flatMap(({ place }) => place ?? []);
  const sections = new Set(declared.map(({ section }) => section));
  const others = located.filter(({ place, section }) => {
    if (!place || section === '' || !sections.has(section)) return false;
    const [first, last] = [place.lines[0], place.lines[place.lines.length - 1]];
    return (places[firstFrom(places, last.end) - 1]?.end ?? 0) <= first.start;
  });
  return [...declared, ...others].sort((a, b) => (a.place?.start ?? 0) - (b.place?.start ?? 0));
}
