/** References that a page announces and does not show: behind a tab, a closed panel, "Show all" or a paywall. */
import { Cue } from '../../document/cues.js';
import { blockIndexAt, groupAt, textOf, type Document } from '../../document/document.js';
import type { Group, Link } from '../../document/group.js';
import { lengthOf, startingIn, type Range } from '../../document/range.js';
import { LIST_NAMES, readAnnouncement, type Announcement } from '../../words/announcements.js';
import { attribute } from './dom.js';
import type { HtmlPage } from './read.js';
import type { ElementTraits } from './traits.js';

export interface Withheld {
  /** The words that announce them. */
  label: string;
  /** Whether a browser might bring them. */
  isScripted: boolean;
  /** False where the label may mean something else, as "References" does in a company's menu. */
  isCertain: boolean;
  /** In a rendered page, the `data-refsift-key` of each element that is worth pressing, the likeliest first. */
  keys: string[];
}

type ElementGroup = Group<ElementTraits>;

interface Label extends Announcement, Range {
  text: string;
  /** The innermost element that holds its words. */
  traits: ElementTraits;
  group?: ElementGroup;
  /** What a reader would press. */
  control?: ElementTraits;
}

const MAX_LABEL_LENGTH = 60;
const MAX_LABELS = 50;
/** The room for "Loading…" or "Sign in to see the references" under a heading, and for look-up links after an entry. */
const PLACEHOLDER_LENGTH = 100;
/** A count may take in an entry or two that are no works, or that were missed. */
const LEAST_SHARE_OF_COUNT = 0.9;
const CONTROL_ATTRIBUTE = /^(?:onclick|aria-(?:expanded|controls|selected)|data-(?:bs-)?toggle|data-tab)$/;
const CONTROL_NAME = /(?:^|[\s_-])(?:tab(?:s|list|bar)?|toggle|accordion|collaps|expand|btn|button)(?!le)/i;
const LEADS_NOWHERE = /^(?:#|javascript:|$)/i;
const SAYS_NONE = /^(?:no|none|there are no|keine|aucune|não|sin)\b|\bhas no\b/i;

const isNamedControl = (traits: ElementTraits): boolean =>
  CONTROL_NAME.test(`${traits.names} ${attribute(traits, 'role') ?? ''}`);
const hasHandler = ({ attrs }: ElementTraits): boolean => attrs.some(({ name }) => CONTROL_ATTRIBUTE.test(name));

function leadsAway(control: ElementTraits): boolean {
  return !LEADS_NOWHERE.test(control.href ?? '') && !hasHandler(control) && attribute(control, 'role') !== 'tab';
}

function isOpen(control: ElementTraits): boolean {
  return attribute(control, 'aria-expanded') === 'true' || attribute(control, 'aria-selected') === 'true';
}

function controlAround(innermost: ElementGroup): (Range & { traits: ElementTraits }) | undefined {
  if (innermost.link) return innermost.link;
  for (let group: ElementGroup | undefined = innermost; group && lengthOf(group) <= MAX_LABEL_LENGTH;) {
    const { traits, parent }: ElementGroup = group;
    if (traits.type === 'summary' || hasHandler(traits) || isNamedControl(traits)) return group;
    if (parent && isNamedControl(parent.traits)) return group;
    group = parent;
  }
  return undefined;
}

function labelAt(document: Document, offset: number): Label | undefined {
  const group = groupAt(document, offset) as ElementGroup;
  const control = group.hiddenBy ? undefined : controlAround(group);
  const { start, end } = control ?? document.blocks[blockIndexAt(document, offset)];
  if (group.hiddenBy || end - start > MAX_LABEL_LENGTH) return undefined;
  const text = textOf(document, { start, end }).replaceAll('\n', ' ');
  const announcement = readAnnouncement(text);
  return announcement && { ...announcement, start, end, text, group, traits: group.traits, control: control?.traits };
}

/** A button that shows only an icon. */
function iconLabel({ traits, start, end }: Link<ElementTraits>): Label | undefined {
  const isClosed = attribute(traits, 'aria-expanded') === 'false';
  const text = (attribute(traits, 'aria-label') ?? traits.tooltip ?? (isClosed ? 'Expand' : '')).trim();
  const announcement = text.length <= MAX_LABEL_LENGTH ? readAnnouncement(text) : undefined;
  return announcement && { ...announcement, start, end, text, traits, control: traits };
}

function namingLabels({ document, links }: HtmlPage): Label[] {
  const labels: Label[] = [];
  for (const { index } of document.text.matchAll(LIST_NAMES)) {
    const label = index >= (labels.at(-1)?.end ?? 0) ? labelAt(document, index) : undefined;
    if (label && labels.push(label) === MAX_LABELS) break;
  }
  const icons = links.filter((link) => link.traits.type === 'button' && lengthOf(link) <= 1).map(iconLabel);
  return [...labels, ...icons.flatMap((label) => label ?? [])].filter(({ namesList }) => namesList);
}

/** The controls in a range that offer more without saying of what: "Load more". */
function bareLabels({ document, links }: HtmlPage, range: Range): Label[] {
  return startingIn(links, range)
    .filter((link) => !leadsAway(link.traits))
    .flatMap((link) => (lengthOf(link) > 1 ? labelAt(document, link.start) : iconLabel(link)) ?? [])
    .filter(({ namesList }) => !namesList);
}

/** What stands under a heading, if that is too little for a list. */
function placeholderUnder(document: Document, { start, end, group }: Label): Range | undefined {
  let holder = group;
  while (holder && holder.role !== 'heading' && holder.end <= end) holder = holder.parent;
  if (holder?.role !== 'heading') return undefined;
  let until = end;
  for (let i = blockIndexAt(document, end) + 1; i < document.blocks.length; i++) {
    const { container, start: next, end: nextEnd } = document.blocks[i];
    const isPart = (container.traits.level ?? 0) > (holder.traits.level ?? 0);
    if ((container.role === 'heading' && !isPart) || container.within & ~holder.within & Cue.margin) break;
    if (holder.parent && holder.parent.start >= start && next >= holder.parent.end && holder.parent.end > end) break;
    if ((until = nextEnd) - end > PLACEHOLDER_LENGTH) return undefined;
  }
  return SAYS_NONE.test(document.text.slice(end + 1, until)) ? undefined : { start, end: until + 2 };
}

/** Whether the pane that a tab names is there, and empty. */
function hasEmptyPane({ anchors }: Document, { control }: Label): boolean {
  const id = control && attribute(control, 'aria-controls');
  const pane = id ? anchors.get(id) : undefined;
  return pane !== undefined && lengthOf(pane) <= 'Loading references...'.length;
}

/** The labels that count more references than were found. A page with many counts lists other pages. */
function shortCounts(labels: readonly Label[], found: number): Label[] {
  if (new Set(labels.flatMap(({ count }) => count ?? [])).size > 2) return [];
  return labels.filter(({ count = 0, reveals }) => found < (reveals ? count : LEAST_SHARE_OF_COUNT * count));
}

/** "Show all references" or a "Load more" at the list's end, unless the rest is there already, and only hidden. */
function offersOfMore(page: HtmlPage, labels: readonly Label[], places: readonly Range[]): Label[] {
  const { document } = page;
  const last = places.at(-1);
  if (!last || document.blocks[blockIndexAt(document, last.start)].firstGroup.hiddenBy) return [];
  const bare = bareLabels(page, { start: places[0].start, end: last.end + PLACEHOLDER_LENGTH });
  // Those within the list unfold an entry's authors or abstract.
  const closing = bare.some(({ start }) => start < last.start) ? [] : bare;
  const named = labels.filter(({ reveals, control, start }) => reveals && control && start > last.start);
  return [...named, ...closing.filter(({ start, group }) => start < last.end || !isBeyondList(group, last))];
}

/** Whether a control belongs to another part of the page that follows the list, such as its comments. */
function isBeyondList(group: Group | undefined, list: Range): boolean {
  let part = group;
  while (part?.parent && part.parent.start > list.start) part = part.parent;
  return part !== undefined && lengthOf(part) > MAX_LABEL_LENGTH;
}

/** `places` are those of the printed references, in order. `found` also counts those that only metadata holds. */
export function findWithheld(page: HtmlPage, places: readonly Range[], found: number): Withheld | undefined {
  const { document, head } = page;
  const labels = namingLabels(page);
  const counted = shortCounts(labels, found);
  if (counted.length === 0 && labels.some(({ count }) => count !== undefined && count <= found)) return undefined;

  const isWork = document.metadata.work.title !== undefined;
  // Beside a list that stands under its own heading, an empty pane waits for a copy of it.
  const isHeaded = labels.some(
    (label) =>
      !hasEmptyPane(document, label) &&
      places.some(({ start }) => start >= label.end && start - label.end <= PLACEHOLDER_LENGTH),
  );
  const tabs = labels.filter((label) =>
    found === 0 ? label.control && (!leadsAway(label.control) || isWork) : !isHeaded && hasEmptyPane(document, label),
  );
  const headings = (found === 0 ? labels : []).flatMap((label) => {
    const placeholder = placeholderUnder(document, label);
    return placeholder ? [...bareLabels(page, placeholder), label] : [];
  });
  const signs = [...offersOfMore(page, labels, places), ...tabs, ...headings, ...counted];
  if (signs.length === 0) return undefined;

  const pressable = signs.filter(({ control }) => !control || !(leadsAway(control) || isOpen(control)));
  const isInMenu = ({ group, control, reveals }: Label): boolean =>
    !reveals && ((group?.within ?? 0) & Cue.navigation) !== 0 && !(control && hasHandler(control));
  return {
    label: (counted.at(0) ?? signs.find(({ namesList }) => namesList) ?? signs[0]).text,
    isScripted: pressable.some(({ control }) => head.hasScripts || (control && attribute(control, 'onclick'))),
    isCertain: counted.length > 0 || document.metadata.isScholarly || !signs.every(isInMenu),
    keys: [...new Set(pressable.flatMap(({ traits }) => attribute(traits, 'data-refsift-key') ?? []))],
  };
}
