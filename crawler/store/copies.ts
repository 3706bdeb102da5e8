/** Knows a copy of an article, such as an offprint, by its content alone. */
import { dateParts } from '../../src/csl-values.js';
import type { CslItem } from '../../src/csl.js';
import { familyKey } from '../../src/link/profile.js';
import { squashed, wordsOf } from '../../src/link/text.js';
import type { Db } from './schema.js';
import { batches, digest } from './values.js';

export interface ArticleContent {
  document: CslItem;
  references: readonly { text: string }[];
}

/** Of the shorter list. The rest allows for a copy that has missed a correction. */
const SHARED_SHARE = 0.7;
/** Pages without an author are copies only if their lists are the same, and at least this long. */
const FEWEST_UNNAMED = 3;
/** A site may give all of its pages one title, and many of them the same first reference. */
export const MOST_CANDIDATES = 20;

/**
 * Keys of which two copies share at least one, even if one is edited or cut short: the title with the first, the second
 * and the last reference. They are stored, so a change to them needs a migration.
 */
export function copyKeys({ document, references }: ArticleContent): string[] {
  const title = squashed(document.title);
  if (references.length === 0) return title && document.author && document.issued ? [digest(title)] : [];
  const texts = [...references.slice(0, 2), ...references.slice(-1)].map(({ text }) => squashed(text));
  return [...new Set(texts.map((text) => digest(`${title} ${text}`)))];
}

export function haveOtherDois(a: CslItem, b: CslItem): boolean {
  return a.DOI !== undefined && b.DOI !== undefined && a.DOI.toLowerCase() !== b.DOI.toLowerCase();
}

/** "Varga, Ilona" is "Ilona Varga", whichever word was taken for the surname. */
function haveOtherAuthors(a: CslItem, b: CslItem): boolean {
  const [first] = a.author ?? [];
  if (!first || !b.author) return false;
  const names = b.author.map(({ family, given, literal }) => wordsOf([family, given, literal].join(' ')).join(''));
  return !names.some((name) => name.includes(familyKey(first)));
}

/** Whether nothing that both records state sets them apart. */
function recordsAgree(a: CslItem, b: CslItem): boolean {
  const [date, otherDate] = [dateParts(a.issued), dateParts(b.issued)];
  return (
    squashed(a.title) === squashed(b.title) &&
    !haveOtherDois(a, b) &&
    !(haveOtherAuthors(a, b) && haveOtherAuthors(b, a)) &&
    date.every((part, index) => part === (otherDate[index] ?? part)) &&
    (['volume', 'issue'] as const).every((field) => !a[field] || !b[field] || a[field] === b[field]) &&
    (!a.page || !b.page || a.page.split('-')[0] === b.page.split('-')[0])
  );
}

export function areCopies(a: ArticleContent, b: ArticleContent): boolean {
  if (!recordsAgree(a.document, b.document)) return false;
  const [fewer, more] = [a, b]
    .map(({ references }) => references.map(({ text }) => squashed(text)))
    .sort((x, y) => x.length - y.length);
  if (fewer.length === 0) return more.length === 0 && a.document.abstract === b.document.abstract;
  const texts = new Set(more);
  const shared = fewer.filter((text) => texts.has(text)).length;
  // Without an author, a title may be no more than the site's name.
  const isNamed = a.document.author !== undefined && b.document.author !== undefined;
  return isNamed ? shared >= SHARED_SHARE * fewer.length : shared === more.length && shared >= FEWEST_UNNAMED;
}

/** As the page prints it, and so with the entries that a user has removed. */
export async function readContent(db: Db, page: { id: number; document: string }): Promise<ArticleContent> {
  const [kept, removed] = (['page_references', 'removed_references'] as const).map((table) =>
    db.selectFrom(table).select(['text', 'position']).where('page_id', '=', page.id),
  );
  const references = await kept.unionAll(removed).orderBy('position').execute();
  return { document: JSON.parse(page.document) as CslItem, references };
}

/** The pairs of works that these pages and their stored copies are, where the two differ. */
export async function worksOfCopies(db: Db, pageIds: readonly number[]): Promise<[number, number][]> {
  const pairs: [number, number][] = [];
  const linked = db
    .selectFrom('pages')
    .innerJoin('page_works', 'page_works.page_id', 'pages.id')
    .select(['id', 'document', 'work_id']);
  const sharing = db
    .selectFrom('page_keys as own')
    .innerJoin('page_keys as other', 'other.key', 'own.key')
    .whereRef('other.page_id', '<>', 'own.page_id');
  for (const ids of batches(pageIds)) {
    for (const page of await linked
      .where('id', 'in', sharing.select('own.page_id').where('own.page_id', 'in', ids))
      .execute()) {
      const content = await readContent(db, page);
      const others = linked.where('id', 'in', sharing.select('other.page_id').where('own.page_id', '=', page.id));
      for (const other of await others
        .where('work_id', '<>', page.work_id)
        .orderBy('id')
        .limit(MOST_CANDIDATES)
        .execute()) {
        if (areCopies(content, await readContent(db, other))) pairs.push([page.work_id, other.work_id]);
      }
    }
  }
  return pairs;
}
