/**
 * Rebuilds a page around the elements that the user has named as its bibliography. Nothing is left that could compete
 * with them or speak against them: no other list, no "sidebar" around them, no "Related reading" above them.
 */
import { Cue, cuesOf } from '../../../document/cues.js';
import { headingKind, type HeadingKind } from '../../../words/headings.js';
import { attribute } from '../dom.js';
import { childrenOf, DomElement, DomText, elementsUnder, insert, replaceChildren, type DomNode } from '../tree/tree.js';

/** Marks the element that holds the selection. */
export const SELECTION_ID = 'refsift-within';
const MAX_CITING_DEPTH = 8;

const AGAINST =
  Cue.otherWorks | Cue.selfCitation | Cue.navigation | Cue.margin | Cue.popUp | Cue.frontMatter | Cue.annotation;
const NAMING_ATTRIBUTES = new Set(['class', 'id', 'role']);
const METADATA_TAGS = new Set(['title', 'meta', 'link', 'style', 'script']);
const LIST_TAGS = new Set(['ol', 'ul', 'dl']);
const PARAGRAPH_TAGS = new Set(['p', 'li', 'dd', 'td', 'div', 'blockquote', 'figcaption']);
const HEADING_TAG = /^(?:h[1-6]|summary|caption|legend)$/;

function element(tag: string, attrs: DomElement['attrs'], children: readonly DomNode[]): DomElement {
  const made = new DomElement(tag, undefined, attrs);
  for (const child of children) insert(made, child);
  return made;
}

function ancestorsOf(node: DomElement): DomElement[] {
  const ancestors: DomElement[] = [];
  for (let up: DomElement | null = node; up; up = up.parent) ancestors.push(up);
  return ancestors;
}

function cuesOfElement({ tagName, attrs }: DomElement): number {
  return cuesOf([tagName, ...attrs.flatMap(({ name, value }) => (NAMING_ATTRIBUTES.has(name) ? value : []))].join(' '));
}

function kindOf(heading: DomElement): HeadingKind {
  const texts = elementsUnder(heading).flatMap(childrenOf);
  return headingKind(
    texts
      .map((node) => (node.tagName === null ? node.value : ''))
      .join(' ')
      .trim(),
  );
}

/** The paragraphs outside the selection that link into it. They are its citations' contexts and its notes' calls. */
function citingParagraphs(outside: readonly DomElement[], selected: readonly DomElement[]): DomElement[] {
  const inside = selected.flatMap((top) => elementsUnder(top));
  const names = new Set(inside.flatMap((each) => attribute(each, 'id') ?? attribute(each, 'name') ?? []));
  const holders = new Set([...new Set(selected.flatMap(({ parent }) => parent ?? []))].flatMap(ancestorsOf));
  const paragraphs = new Set<DomElement>();
  for (const link of outside) {
    if (link.tagName !== 'a' || !link.attrs.some(({ value }) => names.has(value.slice(value.indexOf('#') + 1))))
      continue;
    let around: DomElement | null = link;
    for (let i = 0; around && i < MAX_CITING_DEPTH && !PARAGRAPH_TAGS.has(around.tagName); i++) around = around.parent;
    if (around && !holders.has(around)) paragraphs.add(around);
  }
  return outermost(outside.filter((each) => paragraphs.has(each)));
}

/** `elements` are in the page's order. */
function outermost(elements: readonly DomElement[]): DomElement[] {
  const covered = new Set<DomElement>();
  return elements.filter((top) => !covered.has(top) && elementsUnder(top).map((each) => covered.add(each)));
}

/** A shown block, without the names that the user has overruled: those of its own and its ancestors' cues. */
function neutralised(top: DomElement, overruled: number): DomElement {
  for (const each of overruled ? elementsUnder(top) : []) {
    each.attrs = each.attrs.filter(({ name, value }) => !NAMING_ATTRIBUTES.has(name) || !(cuesOf(value) & overruled));
    each.serial = 0;
  }
  const tag = cuesOf(top.tagName) & AGAINST || ['html', 'body'].includes(top.tagName) ? 'div' : top.tagName;
  return element(tag, [...top.attrs, { name: 'data-refsift-display', value: 'block' }], childrenOf(top));
}

/** Items stay in a list like their own, which gives them their numbers. */
function inLists(selected: readonly DomElement[]): DomElement[] {
  const lists = new Map<DomElement | null, { list: DomElement; cues: number }>();
  for (const top of selected) {
    const { parent } = top;
    const kept = parent && LIST_TAGS.has(parent.tagName) ? parent : undefined;
    const held = lists.get(parent) ?? {
      list: element(
        kept?.tagName ?? 'div',
        kept?.attrs.filter(({ name }) => ['start', 'type', 'reversed'].includes(name)) ?? [],
        [],
      ),
      cues: (parent ? ancestorsOf(parent) : []).reduce((cues, each) => cues | cuesOfElement(each), 0),
    };
    lists.set(parent, held);
    insert(held.list, neutralised(top, (held.cues | cuesOfElement(top)) & AGAINST));
  }
  return [...lists.values()].map(({ list }) => list);
}

/** Gives the heading that was put above the selection, if it had none that names a list of references or notes. */
export function narrowTo(root: DomElement, matched: ReadonlySet<DomElement>): string | undefined {
  const reached = elementsUnder(root, (each) => !matched.has(each));
  const selected = matched.has(root) ? [root] : reached.filter((each) => matched.has(each));
  const outside = matched.has(root) ? [] : reached.filter((each) => !matched.has(each));
  const headings = selected.flatMap((top) => elementsUnder(top).filter(({ tagName }) => HEADING_TAG.test(tagName)));
  const isHeaded = headings.some((heading) => ['references', 'notes'].includes(kindOf(heading)));
  const areNotes = selected.every(
    (top) => cuesOfElement(top) & Cue.notes || (top.parent && cuesOfElement(top.parent) & Cue.notes),
  );
  const title = isHeaded ? undefined : areNotes ? 'Notes' : 'References';
  for (const heading of title ? headings : []) {
    if (['otherWorks', 'selfCitation', 'otherList'].includes(kindOf(heading))) replaceChildren(heading, []);
  }

  const paragraphs = citingParagraphs(outside, selected);
  const metadata = outside.filter(({ tagName }) => METADATA_TAGS.has(tagName));
  const level = headings.some(({ tagName }) => tagName === 'h2') ? 'h1' : 'h2';
  const attrs = [
    { name: 'id', value: SELECTION_ID },
    { name: 'class', value: title ?? '' },
  ];
  const section = element('section', attrs, [
    ...(title ? [element(level, [], [new DomText(title)])] : []),
    ...inLists(selected),
  ]);
  const copies = (elements: DomElement[]): DomElement[] =>
    elements.map((each) => element(each.tagName, each.attrs, childrenOf(each)));
  const body = element('body', [], [element('div', [], copies(paragraphs)), section]);
  replaceChildren(root, [element('head', [], copies(metadata)), body]);
  return title;
}
