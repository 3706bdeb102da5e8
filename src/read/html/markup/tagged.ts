import { startingIn, textOf, type Page, type Range } from '../page.js';
import type { Statement } from '../statement.js';

/** Class names after the JATS elements that publishers make their pages from: "ref-article-title", "JournalTitle". */
const TITLE_CLASS = /(?:article|chapter)[_-]?title/i;
const JOURNAL_CLASS = /(?:^|[\s_-])(?:journal|jnl)(?:[_-]?(?:title|name|abbrev))?(?:$|\s)/i;

/** The fields that a reference's own elements name. */
export function taggedStatement(page: Page, reference: Range): Statement {
  let title: string | undefined;
  let journal: string | undefined;
  for (const box of startingIn(page.boxes, reference)) {
    if (box.className === '' || box.end >= reference.end) continue;
    if (title === undefined && TITLE_CLASS.test(box.className)) title = textOf(page, box);
    if (journal === undefined && JOURNAL_CLASS.test(box.className)) journal = textOf(page, box);
  }
  // An element with numbers holds the volume and pages too.
  return { title, journal: journal && /\d/.test(journal) ? undefined : journal };
}
