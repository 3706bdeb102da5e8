import { anchorOf, noMetadata, type CrossReference, type Document, type Place } from './document.js';
import { Flow, type Spacing } from './flow.js';
import { inheritCues, type Group, type Link, type Traits } from './group.js';
import type { Statement } from './statement.js';

/** Keeps an empty group, such as an icon's link after an entry's last line, within the group that it belongs to. */
function placeMark(group: Group): void {
  let holder: Group | undefined = group;
  for (let depth = 0; depth < 8 && holder && holder.start === holder.end; depth++) holder = holder.parent;
  if (holder && holder !== group && holder.start < holder.end) {
    group.start = group.end = Math.max(holder.start, Math.min(group.start, holder.end - 1));
  }
  if (group.link && group.link !== group.parent?.link) {
    group.link.start = group.start;
    group.link.end = group.end;
  }
}

const byStart = (a: { start: number }, b: { start: number }): number => a.start - b.start;

/** Makes a `Document` from nested groups and their text, given in reading order. */
export class DocumentBuilder<T extends Traits = Traits> {
  readonly groups: Group<T>[] = [];
  readonly links: Link<T>[] = [];
  readonly anchors = new Map<string, Group>();
  private readonly flow: Flow<T>;
  private readonly records: { group: Group; read: () => Statement }[] = [];
  /** The links, anchors and records, which count even when they hold no text. */
  private readonly marks: Group[] = [];

  constructor(spacing?: Spacing<T>) {
    this.flow = new Flow(spacing);
  }

  get isMidLine(): boolean {
    return this.flow.isMidLine;
  }

  enter(group: Group<T>): void {
    const { traits, link } = group;
    if (group.container === group) this.flow.breakBlock();
    this.flow.open(group);
    this.groups.push(group);
    if (link && traits.href !== undefined) {
      this.links.push(link);
      this.marks.push(group);
    }
    if (traits.id !== undefined) this.addAnchor(traits.id, group);
  }

  leave(group: Group<T>): void {
    this.flow.close(group);
    this.flow.markField(group);
    if (group.start === group.end) this.groups.pop();
    if (group.container === group) this.flow.breakBlock();
  }

  /** `group` is the innermost one that is open. A block has the first `place` that is given for its text. */
  write(text: string, group: Group<T>, place?: Place): void {
    this.flow.write(text, group);
    if (place && this.flow.isMidLine) this.flow.blocks[this.flow.blocks.length - 1].place ??= place;
  }

  breakLine(): void {
    this.flow.breakLine();
  }

  addAnchor(name: string, group: Group): void {
    if (this.anchors.has(name)) return;
    this.anchors.set(name, group);
    this.marks.push(group);
  }

  addRecord(group: Group, read: () => Statement): void {
    this.records.push({ group, read });
    this.marks.push(group);
  }

  /** The reader goes on to set the metadata and drawn numbers that it knows. */
  finish(findCrossReferences = (): CrossReference[] => this.linksToAnchors()): Document {
    const { flow, groups, links, anchors } = this;
    const text = flow.finish();
    inheritCues(groups, text.length);
    for (const group of this.marks) placeMark(group);
    return {
      text,
      blocks: flow.blocks,
      groups,
      links: links.sort(byStart),
      anchors,
      crossReferences: findCrossReferences().sort(byStart),
      records: this.records
        .map(({ group, read }) => ({ start: group.start, end: group.end, group, read }))
        .sort(byStart),
      drawnNumbers: new Map(),
      metadata: noMetadata(),
      fontSizeOf: ({ place }) => place?.fontSize ?? 1,
    };
  }

  private linksToAnchors(): CrossReference[] {
    return this.links.flatMap((link) => {
      const target = anchorOf(this, link.href);
      return target ? { start: target.start, end: target.end, link } : [];
    });
  }
}
