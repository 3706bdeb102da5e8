/** Changes which of a page's lines make up its references. */
import type { CslField } from '../../../src/learn/correct/values.js';
import { api } from '../api.js';
import type { ShownReference } from '../references/card.js';
import { textOfLines } from './lines.js';
import {
  changeSource,
  findSource,
  type Item,
  itemOf,
  keptItems,
  type Line,
  setRemoved,
  type Source,
} from './source.js';

/** So many entries on each side are parsed with a new one, for their style, their numbers and a dash's names. */
const NEIGHBOURS = 30;
/** Look-up links may stand between two lines of a reference. */
const JOINS_OVER_BLOCKS = 3;

const hasBlock = ({ lines }: Item, block: number): boolean => lines.some((line) => line.block === block);

const wholeBlock = ({ blocks = [] }: Source, block: number): Line => ({ block, text: blocks[block].text });

/** The new reference with what the page said of the old one. After a split, nobody knows whose DOI the markup gave. */
function succeeding(fresh: ShownReference, old: ShownReference, isSplit: boolean): ShownReference {
  const { marker, section, contexts, mentions, locator } = old;
  const stated = old.beforeCorrection?.csl ?? old.csl;
  const fromMarkup =
    isSplit || fresh.beforeCorrection ? [] : (old.fromMarkup ?? []).filter((key) => !(key in fresh.csl));
  const csl = { ...fresh.csl, ...Object.fromEntries(fromMarkup.map((key) => [key, stated[key as CslField]])) };
  // Outside its note, the cited place reads as the work's pages.
  if (locator && !stated.page && !fresh.correctionId) delete csl.page;
  return { ...fresh, csl, marker: marker || fresh.marker, section, contexts, mentions, locator, fromMarkup };
}

/** Puts one reference for each of `parts` in the place of `old`, parsed within the page's list. */
async function replace(source: Source, old: readonly Item[], parts: readonly Line[][]): Promise<void> {
  const filled = parts.filter((lines) => textOfLines(lines));
  const isOld = (item: Item): boolean => old.some(({ key }) => key === item.key);
  if (filled.length === 0) return setRemoved(source.key, isOld, true);
  const placeIn = (items: readonly Item[]): number =>
    old.length > 0
      ? items.findIndex(isOld)
      : items.findLastIndex(({ lines }) => lines[0]?.block < filled[0][0].block) + 1;

  const list = keptItems(source);
  const before = list.slice(0, placeIn(list)).slice(-NEIGHBOURS);
  const after = list.slice(placeIn(list)).filter((item) => !isOld(item));
  const printed = ({ reference: { marker = '', text } }: Item): string => `${marker} ${text}`;
  const texts = [...before.map(printed), ...filled.map(textOfLines), ...after.slice(0, NEIGHBOURS).map(printed)];
  const { references } = await api<{ references: ShownReference[] }>('parse', 'POST', { references: texts });

  const { section } = (old.at(0) ?? before.at(-1) ?? after.at(0))?.reference ?? {};
  const fresh = filled.map((lines, i) => {
    // A note holds several citations, and those that were left alone keep their mentions.
    const same = old.find(({ reference }) => reference.text === textOfLines(lines));
    if (same) return { ...same, lines, isRemoved: false };
    const reference = { ...references[before.length + i], section };
    return itemOf(
      i === 0 && old.length > 0 ? succeeding(reference, old[0].reference, filled.length > 1) : reference,
      lines,
    );
  });
  changeSource(source.key, (now) => {
    const items = now.items.filter((item) => !isOld(item)).toSpliced(placeIn(now.items), 0, ...fresh);
    return { ...now, items, isEdited: true };
  });
}

export async function takeBlock(source: Source, block: number): Promise<void> {
  if (source.items.some((item) => hasBlock(item, block)))
    setRemoved(source.key, (item) => hasBlock(item, block), false);
  else await replace(source, [], [[wholeBlock(source, block)]]);
}

/** A reference that has other lines keeps them. */
export async function leaveBlockOut(source: Source, block: number): Promise<void> {
  for (const item of keptItems(source).filter((one) => hasBlock(one, block))) {
    await replace(findSource(source.key) ?? source, [item], [item.lines.filter((line) => line.block !== block)]);
  }
}

/** The reference that a block could be joined to. */
export function itemAbove(items: readonly Item[], block: number): Item | undefined {
  const above = items.findLast(({ lines }) => lines[0]?.block < block);
  const isNear = above?.lines.some((line) => line.block >= block - JOINS_OVER_BLOCKS);
  return above && isNear && !hasBlock(above, block) ? above : undefined;
}

export async function joinUp(source: Source, block: number): Promise<void> {
  const list = keptItems(source);
  const [above, own] = [itemAbove(list, block), list.find((item) => hasBlock(item, block))];
  if (!above) return;
  const whole = wholeBlock(source, block);
  const [first, ...rest] = own?.lines ?? [whole];
  // What was taken for its number is part of the text after all.
  const { marker = '' } = own?.reference ?? {};
  const isPrinted = marker && whole.text.startsWith(marker) && !first.text.startsWith(marker);
  const lines = [...above.lines, isPrinted ? { block, text: `${marker} ${first.text}` } : first, ...rest];
  const former = own ? [own] : source.items.filter((item) => hasBlock(item, block) && item.lines.length === 1);
  await replace(source, [above, ...former], [lines.sort((a, b) => a.block - b.block)]);
}

export async function splitBefore(source: Source, block: number): Promise<void> {
  const item = keptItems(source).find((one) => hasBlock(one, block));
  const at = item?.lines.findIndex((line) => line.block === block);
  if (item) await replace(source, [item], [item.lines.slice(0, at), item.lines.slice(at)]);
}

/** What a block gives, with each reference's part on a line of its own. */
export function blockText(source: Source, block: number): string {
  const lines = keptItems(source).flatMap((item) => item.lines.filter((line) => line.block === block));
  return lines.map(({ text }) => text).join('\n');
}

/** The first line of `text` ends the reference that leads into the block, and the last begins the one that leads out. */
export async function rewriteBlock(source: Source, block: number, text: string): Promise<void> {
  const old = keptItems(source).filter((item) => hasBlock(item, block));
  const around = old.flatMap(({ lines }) => lines);
  const parts = text
    .trim()
    .split(/\n+/)
    .map((line) => [{ block, text: line.trim() }]);
  parts[0].unshift(...around.filter((line) => line.block < block));
  parts[parts.length - 1].push(...around.filter((line) => line.block > block));
  await replace(source, old, parts);
}
