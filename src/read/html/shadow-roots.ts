/** Declared shadow roots: `<template shadowrootmode>`, its older form, and the `shadowmode` of Chrome's MHTML files. */
import { childrenOf, elementsUnder, replaceChildren, type DomElement, type DomNode } from './tree/tree.js';

export const DECLARES_SHADOW_ROOT = /<template\s[^<>]{0,300}?\bshadow(?:root|mode)/i;
const MODE_ATTRIBUTES = ['shadowrootmode', 'shadowroot', 'shadowmode'];

function valueOf(node: DomNode, name: string): string {
  return (node.tagName !== null && node.attrs.find((attr) => attr.name === name)?.value) || '';
}

function isShadowRoot(node: DomNode): node is DomElement {
  return node.tagName === 'template' && MODE_ATTRIBUTES.some((name) => valueOf(node, name) !== '');
}

/** Gives each host the content of its shadow root, with the host's own children in their slots. */
export function flattenShadowRoots(root: DomElement): void {
  const filled = new Set<DomElement>();
  // Inner roots go first, so that the slots still open in a root are its own.
  for (const shadow of elementsUnder(root).filter(isShadowRoot).reverse()) {
    const host = shadow.parent;
    if (!host) continue;
    const assigned = new Map<string, DomNode[]>();
    for (const child of childrenOf(host).filter((child) => child !== shadow)) {
      const name = valueOf(child, 'slot');
      if (!assigned.get(name)?.push(child)) assigned.set(name, [child]);
    }
    for (const slot of elementsUnder(shadow, (element) => element.tagName !== 'template')) {
      if (slot.tagName !== 'slot' || filled.has(slot)) continue;
      const name = valueOf(slot, 'name');
      const nodes = assigned.get(name);
      if (nodes) replaceChildren(slot, nodes);
      assigned.delete(name);
      filled.add(slot);
    }
    replaceChildren(host, childrenOf(shadow));
  }
}
