import type { Document } from '../../../document/document.js';
import type { Range } from '../../../document/range.js';
import { parseHtml } from '../dom.js';
import { readTree } from '../read.js';
import { childrenOf, replaceChildren } from '../tree/tree.js';
import { matcherOf, type Selectors } from './match.js';
import { narrowTo, SELECTION_ID } from './narrow.js';

/** A page as the user's selectors leave it. */
export interface Selection {
  document: Document;
  /** With `within`: the only part that references may come from. */
  range?: Range;
  /** A heading that is not the page's own. */
  addedHeading?: string;
  /** The selectors that match no element. */
  unmatched: (keyof Selectors)[];
}

export function readSelection(html: string | Uint8Array, { within, ignore }: Selectors): Selection {
  const root = parseHtml(html);
  const find = matcherOf(root);
  const [wanted, ignored] = [within, ignore].map((selector) => (selector === undefined ? undefined : find(selector)));
  const unmatched = [
    ...(wanted?.size === 0 ? ['within' as const] : []),
    ...(ignored?.size === 0 ? ['ignore' as const] : []),
  ];
  for (const parent of new Set([...(ignored ?? [])].flatMap((element) => element.parent ?? []))) {
    replaceChildren(
      parent,
      childrenOf(parent).filter((child) => child.tagName === null || !ignored?.has(child)),
    );
  }
  if (ignored?.has(root)) replaceChildren(root, []);
  const addedHeading = wanted && narrowTo(root, wanted);
  const { document } = readTree(root);
  return { document, range: wanted && document.anchors.get(SELECTION_ID), addedHeading, unmatched };
}
