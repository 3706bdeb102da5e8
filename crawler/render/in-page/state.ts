/** What our functions keep between calls, on the global object of their own world. */
export type World = typeof globalThis & {
  /** Closed shadow roots, by their hosts. */
  refsiftRoots?: WeakMap<Element, ShadowRoot>;
  /** The elements that a snapshot has numbered. */
  refsiftKeys?: Map<Element, number>;
};
