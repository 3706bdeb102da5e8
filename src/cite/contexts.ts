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

/** Gives the sentence around a place in the running text. */
export class Sentences {
  /** `asides` are the notes that stand within paragraphs, in order. They are no part of a sentence. */
  constructor(
    readonly document: Document,
    private readonly asides: readonly Range[] = [],
  ) {}

  /** Nothing if the place has no words around it. */
  around(place: Range): string | undefined {
    const { document } = this;
    const block = document.blocks[blockIndexAt(document, place.start)];
    const own = this.textOf(place);
    const start = Math.max(block.start, place.start - REACH);
    const end = Math.min(block.end, place.end + REACH);
    const lead = this.textOf({ start, end: place.start });
    const before = own === '' ? lead.trimEnd() : lead;
    // A sentence keeps the string that it is cut from in memory, and the document's text is kept anyway.
    const isUncut = this.asides.length === 0 && own !== '' && start <= place.start && place.end <= end;
    const text = isUncut ? document.text.slice(start, end) : before + own + this.textOf({ start: place.end, end });
    const sentence = sentenceAt(text, before.length, before.length + own.length);
    return HAS_WORDS.test(sentence) && sentence !== own ? sentence : undefined;
  }

  private textOf({ start, end }: Range): string {
    const { asides, document } = this;
    let [text, from] = ['', start];
    for (let i = Math.max(0, firstFrom(asides, start) - 1); i < asides.length && asides[i].start < end; i++) {
      text += document.text.slice(from, Math.max(from, asides[i].start)).trimEnd();
      from = Math.max(from, asides[i].end);
    }
    return text + document.text.slice(from, Math.max(from, end));
  }
}

function sentenceAt(text: string, from: number, to: number): string {
  let start = 0;
  for (const match of text.matchAll(SENTENCE_END)) {
    const end = match.index + match[0].length;
    if (text[match.index] === '.' && ABBREVIATION.test(text.slice(Math.max(0, match.index - 6), match.index))) continue;
    if (end >= to) return text.slice(start, end).trim();
    if (end <= from) start = end;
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
  source: Sentences,
  citations: readonly CrossReference[],
  zones: readonly Range[],
): string[][] {
  const cites: Cite[] = [];
  const { document } = source;
  for (const { start, end, link } of citations) {
    const index = zoneAt(zones, start);
    if (index >= 0 && end <= zones[index].end && zoneAt(zones, link.start) < 0) cites.push({ link, index });
  }
  cites.sort((a, b) => a.link.start - b.link.start);
  const sentences = zones.map(() => new Set<string>());
  for (let i = 0; i < cites.length; i++) {
    const { link, index } = cites[i];
    const sentence = source.around(link);
    if (sentence === undefined) continue;
    let last = lastCited(document, cites, i);
    if (last < index || last > index + MAX_RANGE || last >= zones.length) last = index;
    for (let cited = index; cited <= last; cited++) sentences[cited].add(sentence);
  }
  return sentences.map((set) => [...set]);
}
