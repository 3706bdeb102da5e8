/** CSS selectors, run by cheerio on a mirror of our own tree, so that they see the page as the reader does. */
import { createRequire } from 'node:module';
import type * as Cheerio from 'cheerio/slim';
import { messageOf, RefsiftError } from '../../../errors.js';
import { childrenOf, DomElement } from '../tree/tree.js';

export interface Selectors {
  /** A CSS selector. References are taken only from the elements that match it. Default: the whole page. */
  within?: string;
  /** A CSS selector. No reference is taken from the elements that match it. */
  ignore?: string;
}

export const SELECTOR_NAMES = ['within', 'ignore'] as const;

/** What cheerio reads of a node. */
interface Mirror {
  type: 'root' | 'tag' | 'text';
  name?: string;
  attribs?: Record<string, string>;
  data?: string;
  children: Mirror[];
  parent: Mirror | null;
  prev: Mirror | null;
  next: Mirror | null;
  element?: DomElement;
}

function append(parent: Mirror, node: Omit<Mirror, 'children' | 'parent' | 'prev' | 'next'>): Mirror {
  const child: Mirror = { ...node, children: [], parent, prev: parent.children.at(-1) ?? null, next: null };
  if (child.prev) child.prev.next = child;
  parent.children.push(child);
  return child;
}

function mirrorOf(root: DomElement): Mirror {
  const top: Mirror = { type: 'root', children: [], parent: null, prev: null, next: null };
  const add = (parent: Mirror, element: DomElement): Mirror => {
    const attribs = Object.fromEntries(element.attrs.map(({ name, value }) => [name, value]));
    return append(parent, { type: 'tag', name: element.tagName, attribs, element });
  };
  for (let stack = [add(top, root)], mirror; (mirror = stack.pop());) {
    if (!mirror.element || mirror.name === 'template') continue;
    for (const child of childrenOf(mirror.element)) {
      if (child.tagName === null) append(mirror, { type: 'text', data: child.value });
      else stack.push(add(mirror, child));
    }
  }
  return top;
}

/** Gives a function that finds the elements under `root` that match a selector. */
export function matcherOf(root: DomElement): (selector: string) => Set<DomElement> {
  // Loaded here, as few runs have a selector, and by `require`, as `extractReferences` is synchronous.
  const { load } = createRequire(import.meta.url)('cheerio/slim') as typeof Cheerio;
  const page = load(mirrorOf(root) as Parameters<typeof load>[0]).root();
  return (selector) => {
    try {
      return new Set((page.find(selector).toArray() as Mirror[]).flatMap(({ element }) => element ?? []));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new RefsiftError('limit', `the page nests too deep for the selector ${JSON.stringify(selector)}`);
    }
  };
}

/** cheerio would read "ol >" as "ol > *". */
const ENDS_IN_COMBINATOR = /[>+~] {0,9}(?:,|$)/;
const QUOTED = /"[^"]{0,999}"|'[^']{0,999}'|\\./g;

/** Why a selector cannot be used, if it cannot. */
export function selectorProblem(selector: unknown): string | undefined {
  if (typeof selector !== 'string' || selector.trim() === '') return 'must be a CSS selector, such as "#references"';
  try {
    if (ENDS_IN_COMBINATOR.test(selector.trim().replace(QUOTED, '_'))) throw new Error('it ends in a combinator');
    matcherOf(new DomElement('html'))(selector);
    return undefined;
  } catch (error) {
    return `is not a valid CSS selector (${messageOf(error)})`;
  }
}

export function checkSelectors(selectors: Selectors): void {
  for (const name of SELECTOR_NAMES) {
    const problem = selectors[name] === undefined ? undefined : selectorProblem(selectors[name]);
    if (problem) throw new RefsiftError('usage', `${name}: ${JSON.stringify(selectors[name])} ${problem}`);
  }
}
