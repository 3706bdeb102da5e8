import type { PageAnalysis } from '../../src/analyse.js';

/**
 * Judges a rendered page's snapshots in turn, and names the next control to press while references are withheld.
 * A press may also close a list or replace the article, so the longest list is kept, with the first snapshot's record.
 */
export class Pressing {
  best: PageAnalysis | undefined;
  /** Since the list last grew: "Load more" is pressed again only if it worked. */
  private readonly pressed = new Set<string>();

  next(analysis: PageAnalysis): string | undefined {
    const { page, blocks, withheld, shortfalls, unmatched } = analysis;
    const best = (this.best ??= analysis);
    if (page.references.length > best.page.references.length) {
      this.best = { ...best, page: { ...page, document: best.page.document }, blocks, withheld, shortfalls, unmatched };
      this.pressed.clear();
    }
    const key = withheld?.keys.find((each) => !this.pressed.has(each));
    if (key !== undefined) this.pressed.add(key);
    return key;
  }
}
