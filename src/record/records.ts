import type { CslItem } from './csl.js';
import { type Entry, type LabelledText, readEntry } from './entry.js';
import { idOf } from './id.js';
import { usualForm } from './names/labels.js';
import { findRepeat, inherit, type Repeat } from './repeats.js';

export type { LabelledText };

/** The CSL record of each entry of one list. The entries inform each other, so keep them in their order. */
export function buildRecords(list: readonly LabelledText[]): CslItem[] {
  const repeats = list.map(({ text }, i) => (i > 0 ? findRepeat(text) : undefined));
  const entries = list.map((labelled, i) => readEntry(labelled, repeats[i]));
  const usual = usualForm(entries.map((entry) => entry.form));
  const copies = new Map<string, number>();
  return entries.map((entry, i) => {
    // Among "Doe J" and "Roe K", "Clarivate Analytics" is no person.
    if (usual && entry.isOpenToDoubt && entry.form !== usual) entries[i] = readEntry(list[i], repeats[i], usual);
    const repeat = repeats[i];
    const { item, editedByAuthors } = entries[i];
    if (repeat) leanOn(entries[i - 1].item, entries[i], repeat);
    if (editedByAuthors) addAuthorsAsEditors(item);
    const id = idOf(repeat ? list[i].text + entries[i - 1].item.id : list[i].text);
    const copy = (copies.get(id) ?? 0) + 1;
    copies.set(id, copy);
    item.id = copy === 1 ? id : `${id}-${copy}`;
    return item;
  });
}

function leanOn(previous: CslItem, { item, namesStart }: Entry, repeat: Repeat): void {
  inherit(item, repeat, previous, namesStart >= 0 && namesStart <= repeat.end + 1);
}

function addAuthorsAsEditors(item: CslItem): void {
  if (item.author) item.editor = [...item.author.map((name) => ({ ...name })), ...(item.editor ?? [])];
}
