import { blockIndexAt, textOf, type CrossReference, type Document } from '../document/document.js';
import type { Link } from '../document/group.js';
import { firstFrom, type Range } from '../document/range.js';

/** A full stop, any raised citation numbers after it ("shown.12,13 We"), and the space before the next sentence. */
const SENTENCE_END =
  /(?:[!?]|(?<!\d)\.|\.(?!\d))["”’)]?(?: ?\[[\d, –-]{1,40}\]|\d[\d,–-]{0,40}){0,9} (?=[\p{Lu}"“])|[。！？](?:\[\d{1,4}\]){0,9}/gu;
/** A full stop that ends no sentence: "et al.", "Fig.", an initial. */
const ABBREVIATION =
  /(?:\b(?:al|[Ff]igs?|[Rr]efs?|[Ee]qs?|e\.g|i\.e|cf|vs|Dr|Prof|St|[Nn]o|pp?|[Vv]gl)|(?:^|[\s.(])\p{Lu})$/u;
/** The dash between the two links of "[3]–[7]". */
const DASH = /^[\]) ]{0,2}[–—−-][[( ]{0,2}$/;
/** One link for "3–7". */
const NUMBER_RANGE = /^\W?(\d{1,4}) ?[–—−-] ?(\d{1,4})\W?$/;
const MAX_RANGE = 50;
/** A sentence is cut to this many characters on each side of its citation. */
const REACH = 600;
const HAS_WORDS = /\p{L}{2}/u;

function sentenceAround(document: Document, link: Link): string {
  const block = document.blocks[blockIndexAt(document, link.start)];
  const from = Math.max(block.start, link.start - REACH);
  const text = document.text.slice(from, Math.min(block.end, link.end + REACH));
  let start = 0;
  for (const match of text.matchAll(SENTENCE_END)) {
    const end = match.index + match[0].length;
    if (text[match.index] === '.' && ABBREVIATION.test(text.slice(Math.max(0, match.index - 6), match.index))) continue;
    if (from + end >= link.end) return text.slice(start, end).trim();
    if (from + end <= link.start) start = end;
  }
  return text.slice(start).trim();
}

/** A link in the text, and the reference that it leads to. */
interface Cite {
  link: Link;
  index: number;
}

function zoneAt(zones: readonly Range[], offset: number): number {
  const index = firstFrom(zones, offset + 1) - 1;
  return index >= 0 && offset < zones[index].end ? index : -1;
}

/** The last reference of the range that a link opens, or the one that it leads to. */
function lastCited(document: Document, cites: readonly Cite[], i: number): number {
  const { link, index } = cites[i];
  const next = cites.at(i + 1);
  if (next?.link === link) return index;
  if (next && DASH.test(document.text.slice(link.end, Math.min(next.link.start, link.end + 9)))) return next.index;
  const range = i > 0 && cites[i - 1].link === link ? null : NUMBER_RANGE.exec(textOf(document, link));
  return range ? index + Number(range[2]) - Number(range[1]) : index;
}

/** The sentences that cite each reference. `zones` are the references' places, in order and apart. */
export function citingSentences(
  document: Document,
  citations: readonly CrossReference[],
  zones: readonly Range[],
): string[][] {
  const cites: Cite[] = [];
  for (const { start, end, link } of citations) {
    const index = zoneAt(zones, start);
    if (index >= 0 && end <= zones[index].end && zoneAt(zones, link.start) < 0) cites.push({ link, index });
  }
  cites.sort((a, b) => a.link.start - b.link.start);
  const sentences = zones.map(() => new Set<string>());
  for (let i = 0; i < cites.length; i++) {
    const { link, index } = cites[i];
    const sentence = sentenceAround(document, link);
    if (!HAS_WORDS.test(sentence) || sentence === textOf(document, link)) continue;
    let last = lastCited(document, cites, i);
    if (last < index || last > index + MAX_RANGE || last >= zones.length) last = index;
    for (let cited = index; cited <= last; cited++) sentences[cited].add(sentence);
  }
  return sentences.map((set) => [...set]);
}
