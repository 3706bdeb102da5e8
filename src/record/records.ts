import type { CslItem } from '../csl.js';
import { type Entry, type LabelledText, readEntry } from './entry.js';
import { idOf } from './id.js';
import { usualForm } from './names/labels.js';
import { findRepeat, inherit, inheritContainer, type Repeat } from './repeats.js';

export type { LabelledText };

/** The CSL record of each entry of one list. The entries inform each other, so keep them in their order. */
export function buildRecords(list: readonly LabelledText[]): CslItem[] {
  return new RecordBuilder().build(list);
}

/** Builds the records of one list, a part at a time. */
export class RecordBuilder {
  private readonly copies = new Map<string, number>();

  /** `previous` is the record that stands before the first entry. */
  constructor(private previous?: CslItem) {}

  build(part: readonly LabelledText[]): CslItem[] {
    const repeats: (Repeat | undefined)[] = [];
    const entries: Entry[] = [];
    for (let i = 0; i < part.length; i++) {
      repeats.push(i > 0 || this.previous ? findRepeat(part[i].text) : undefined);
      entries.push(readEntry(part[i], repeats[i]));
    }
    const usual = usualForm(entries.map((entry) => entry.form));
    const items: CslItem[] = [];
    for (let i = 0; i < part.length; i++) {
      // Among "Doe J" and "Roe K", "Clarivate Analytics" is no person.
      const isOdd = usual && entries[i].isOpenToDoubt && entries[i].form !== usual;
      items.push(this.finish(isOdd ? readEntry(part[i], repeats[i], usual) : entries[i], part[i].text, repeats[i]));
    }
    return items;
  }

  private finish({ item, namesStart, editedByAuthors }: Entry, text: string, repeat: Repeat | undefined): CslItem {
    const { previous } = this;
    if (repeat && previous) inherit(item, repeat, previous, namesStart >= 0 && namesStart <= repeat.end + 1);
    if (previous) inheritContainer(item, previous);
    if (editedByAuthors) addAuthorsAsEditors(item);
    const id = idOf(repeat && previous ? text + previous.id : text);
    const copy = (this.copies.get(id) ?? 0) + 1;
    this.copies.set(id, copy);
    item.id = copy === 1 ? id : `${id}-${copy}`;
    return (this.previous = item);
  }
}

function addAuthorsAsEditors(item: CslItem): void {
  if (item.author) item.editor = [...item.author.map((name) => ({ ...name })), ...(item.editor ?? [])];
}
