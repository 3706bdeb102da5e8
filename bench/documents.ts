/** A page's own record, cross-validated by site family: `npx tsx bench/documents.ts <data folder>`. */
import type { CslItem } from '../src/csl.js';
import { describeDocument } from '../src/describe/describe.js';
import { squash } from '../src/squash.js';
import { isNamed, readFrontPages, type FrontPage, type Label } from '../training/front/pages.js';
import { trainFront } from '../training/front/train.js';
import { dataFolderArgument, percent } from './measure.js';

const FOLDS = 5;
const FIELDS = ['title', 'firstAuthor', 'year', 'type'] as const;

/** A field that the label lacks is not judged. */
type Verdict = Record<(typeof FIELDS)[number], boolean | undefined>;

function judge({ title, firstAuthor, year, type }: Label, item: CslItem): Verdict {
  return {
    title: title.map(squash).includes(squash(item.title ?? '')),
    firstAuthor:
      firstAuthor === undefined ? undefined : firstAuthor ? isNamed(item.author?.[0], firstAuthor) : !item.author,
    year: year === undefined ? undefined : year === item.issued?.['date-parts']?.[0][0],
    type: type?.includes(item.type),
  };
}

function rowOf(verdicts: readonly Verdict[]): Record<string, string> {
  const share = (all: (boolean | undefined)[]): string => {
    const judged = all.filter((verdict) => verdict !== undefined);
    return `${percent(judged.filter(Boolean).length / judged.length)} of ${judged.length}`;
  };
  return {
    ...Object.fromEntries(FIELDS.map((field) => [field, share(verdicts.map((verdict) => verdict[field]))])),
    whollyRight: share(verdicts.map((verdict) => !Object.values(verdict).includes(false))),
  };
}

const pages = readFrontPages(dataFolderArgument('npx tsx bench/documents.ts <data folder>'));
const families = [...new Set(pages.map(({ family }) => family))];
const foldOf = ({ family }: FrontPage): number => families.indexOf(family) % FOLDS;
const models = Array.from({ length: FOLDS }, (_, fold) => trainFront(pages.filter((page) => foldOf(page) !== fold)));
const outcomes = pages
  .filter(({ isStated }) => !isStated)
  .map((page) => ({
    hasMetadata: page.document.metadata.work.title !== undefined,
    verdict: judge(page.label, describeDocument(page.document, undefined, page.cited, models[foldOf(page)])),
  }));
console.table({
  'all labelled pages': rowOf(outcomes.map(({ verdict }) => verdict)),
  'without bibliographic metadata': rowOf(outcomes.flatMap(({ hasMetadata, verdict }) => (hasMetadata ? [] : verdict))),
});
