import type { Statement } from '../../document/statement.js';
import { displayText } from '../../record/from-statement.js';
import { HAS_YEAR } from '../../words/years.js';
import type { OwnWork } from '../classify/features/own-work.js';
import { LABEL_LENGTH } from '../segment/sizes.js';
import { compare, fingerprintOf, RESTATES, WorkIndex, type Fingerprint } from './work-index.js';

/** A reference as a tag holds it: its text or its fields. */
export type Listed = string | Statement;

export interface Pairing {
  /** The tag of each printed reference that has one, by its index. */
  paired: Map<number, Listed>;
  /** The tags of works that the page does not print. */
  rest: Listed[];
}

interface Tag {
  listed: Listed;
  text: string;
  print: Fingerprint;
  /** The printed reference that it restates, or -1. */
  index: number;
  /** How much of it the closest printed reference holds. */
  contained: number;
}

/** A tag that is this like a printed reference may stand for it, and so adds none. */
const RESEMBLES = 0.55;
/** Two tags that share this much of the longer one's words are one work. */
const SAME_TAG = 0.9;
/** A printed reference that no tag restates may be behind this many: its lines, its works, its translation. */
const TAGS_PER_ENTRY = 3;
/** Fewer printed references than this, and than a tenth of the tags, are not the list that the tags stand for. */
const MIN_PRINTED = 3;
/** More than a bare address, or a heading that was pasted with the list. */
const HAS_WORDS = /\S \S+ \S/;
/** The end of an entry that was pasted as two lines: "Accessed 3 May 2020.", "12(3), 45-67", "doi: 10.1000/1". */
const TAIL =
  /^(?:[\d(]|(?:accessed|retrieved|available|dispon[ií]|acesso|consult|recuperado|https?:|doi\b|in:|pp?\.|vol\b))/i;
const MARKER = /^\W?\d{1,4}[\].)]? ?(?=\p{L})/u;

const textOf = (listed: Listed): string => (typeof listed === 'string' ? listed : displayText(listed).text);

function namesWork({ listed, text }: Tag): boolean {
  if (typeof listed === 'string') return HAS_WORDS.test(text) && text.length >= LABEL_LENGTH / 2;
  return Boolean(listed.title ?? listed.journal ?? listed.container ?? listed.author?.length) && /\S \S/.test(text);
}

/** Beside a printed list, only a tag that is a reference by itself can be told from a scrap of a printed one. */
function isComplete({ listed, text }: Tag): boolean {
  if (typeof listed === 'string')
    return text.length >= LABEL_LENGTH && HAS_YEAR.test(text) && !TAIL.test(text.replace(MARKER, ''));
  return Boolean(listed.author?.length && (listed.title ?? listed.journal) && listed.date);
}

/** Tags and printed entries keep one order, so the tags between two pairs stand for the entries between them. */
function unexplained(tags: readonly Tag[], printed: number): Tag[] {
  const taken = new Set(tags.map(({ index }) => index));
  const rest: Tag[] = [];
  let gap: Tag[] = [];
  const close = (before: number, after: number): void => {
    const isBare = (index: number): boolean => index >= 0 && index < printed && !taken.has(index);
    if (!isBare(before + 1) && !isBare(after - 1)) for (const tag of gap) rest.push(tag);
    else if (gap.length > TAGS_PER_ENTRY * (printed - taken.size + 1)) for (const tag of gap) rest.push(tag);
    gap = [];
  };
  let before = -1;
  for (const tag of tags) {
    if (tag.index >= 0) close(before, tag.index);
    if (tag.index >= 0) before = tag.index;
    else if (tag.contained < RESEMBLES && isComplete(tag)) gap.push(tag);
  }
  close(before, printed);
  // In another order, any entry without a tag may be behind any tag without an entry.
  const bare = printed - taken.size + Number(taken.has(-1));
  return rest.length > TAGS_PER_ENTRY * bare ? rest : [];
}

function distinct(tags: readonly Tag[]): Tag[] {
  const seen = new WorkIndex();
  const kept: Tag[] = [];
  for (const tag of tags) {
    const { index, contained, covered } = seen.closest(tag.print);
    const isSameDoi = tag.print.doi !== undefined && tag.print.doi === kept[index]?.print.doi;
    // A page may tag each work twice, as text and as fields.
    const isOtherForm = contained >= RESTATES && typeof tag.listed !== typeof kept[index].listed;
    if (isSameDoi || isOtherForm || (contained >= SAME_TAG && covered >= SAME_TAG)) continue;
    seen.add(tag.print);
    kept.push(tag);
  }
  return kept;
}

/** Pairs the references in tags with the printed ones. A tag adds a reference only if none of those can be behind it. */
export function pairListed(listed: readonly Listed[], printed: readonly string[], ownWork: OwnWork): Pairing {
  const paired = new Map<number, Listed>();
  if (listed.length === 0) return { paired, rest: [] };
  const prints = printed.map(fingerprintOf);
  let works: WorkIndex | undefined;
  const closenesses = new Map<number, number>();
  let next = 0;
  const tags = listed.map((one): Tag => {
    const text = textOf(one);
    const print = fingerprintOf(text);
    // Most tags restate the next entry, which spares a search.
    let match = next < prints.length ? { index: next, ...compare(print, prints[next]) } : undefined;
    if (!match || match.contained < SAME_TAG || match.covered < RESEMBLES)
      match = (works ??= new WorkIndex(prints)).closest(print);
    const index = match.contained >= RESTATES ? match.index : -1;
    // Only fields add to a printed reference.
    const closeness = match.contained + match.covered + Number(typeof one === 'object');
    if (index >= 0) next = index + 1;
    if (index >= 0 && closeness > (closenesses.get(index) ?? 0)) {
      closenesses.set(index, closeness);
      paired.set(index, one);
    }
    return { listed: one, text, print, index, contained: match.contained };
  });
  const hasList = printed.length >= Math.min(MIN_PRINTED, tags.length / 10);
  const unprinted = hasList ? unexplained(tags, printed.length) : tags.filter(({ contained }) => contained < RESTATES);
  const rest = distinct(unprinted.filter((tag) => namesWork(tag) && !ownWork.isThisPage(tag.text)));
  return { paired, rest: rest.map((tag) => tag.listed) };
}
