import { bylineCandidates } from '../../src/describe/web/bylines.js';
import { dateCandidates } from '../../src/describe/web/dates.js';
import { findTitle, FRONT_MODEL_KIND, type FrontModel } from '../../src/describe/web/front.js';
import type { Candidate } from '../../src/describe/web/ranker.js';
import { titleCandidates } from '../../src/describe/web/titles.js';
import { encodeModel } from '../../src/model-file.js';
import { recordOf } from '../../src/record/from-statement.js';
import { squash } from '../../src/squash.js';
import { fitRanker, type Choice } from './fit.js';
import { isNamed, readFrontPages, type FrontPage } from './pages.js';
import { priorOf } from './priors.js';

export const SETTINGS = {
  /** Of the L2 norm. */
  penalty: 1,
  /** The prior mean of a weight whose sign is known. */
  prior: 1.5,
  /** The weight of a page whose label lacks the field. Most such pages show none, but some do. */
  unlabelled: 0.3,
  /** The weight of a page with scholarly metadata. There are many, and the rankers seldom meet their like. */
  scholarly: 0.3,
};

/** The features that only a page with telling class names has. */
const BY_NAMES = /^(?:named|inDetails|beforeByline|profileLink)/;
const SCHOLARLY_TAG = /citation_|^(?:dc|dcterms|prism|eprints)\./;

/** A page as it would be without its scholarly metadata, and as the rankers would then meet it. */
function withoutScholarlyTags(page: FrontPage): FrontPage {
  const { web, document } = page;
  const { isScholarly, work } = document.metadata;
  const tags = web.tags.filter(({ name }) => !SCHOLARLY_TAG.test(name));
  const titles = web.titles.filter(({ source }) => source !== 'work' || !isScholarly);
  return { ...page, web: { ...web, tags, titles }, header: work.title && !isScholarly ? undefined : page.header };
}

/** A choice as it is, then as if the page had no tags, and then as if its elements had no telling names either. */
function choicesOf<T extends Candidate>(
  candidates: readonly T[],
  isRight: (candidate: T) => boolean,
  weight: number,
  isNone?: boolean,
): Choice[] {
  const whole = candidates.map((candidate) => ({ features: candidate.features, isRight: isRight(candidate) }));
  if (isNone !== undefined) whole.push({ features: [], isRight: isNone });
  const without = (view: typeof whole, hidden: RegExp): typeof whole =>
    view.map((each) => ({ ...each, features: each.features.filter((name) => !hidden.test(name)) }));
  const untagged = without(
    whole.filter(({ features }) => !features.includes('tag')),
    /^(?:tagged|header)$/,
  );
  return [whole, untagged, without(untagged, BY_NAMES)].map((view, i) => ({
    candidates: view,
    weight: weight / (i + 1),
  }));
}

export function trainFront(
  given: readonly FrontPage[],
  { penalty, prior, unlabelled, scholarly } = SETTINGS,
): FrontModel {
  const pages = given.map(withoutScholarlyTags);
  const weightOf = ({ family, document }: FrontPage): number =>
    (document.metadata.isScholarly ? scholarly : 1) / Math.sqrt(pages.filter((page) => page.family === family).length);
  const title = fitRanker(
    pages.flatMap((page) => {
      const keys = page.label.title.map(squash);
      return choicesOf(titleCandidates(page), ({ key }) => keys.includes(key), weightOf(page));
    }),
    priorOf('title', prior),
    penalty,
  );

  const [bylines, dates]: Choice[][] = [[], []];
  for (const page of pages) {
    const { document, label } = page;
    const { work, fallback } = document.metadata;
    const weight = weightOf(page);
    const found = findTitle(page, title);
    const places = found.places;
    const { firstAuthor: family, year } = label;
    // Where the label is silent and the metadata is not, the page may well show the field.
    if (family !== undefined || !(work.author ?? fallback.author?.length)) {
      const isFirst = ({ key, text }: Candidate & { text: string }): boolean =>
        Boolean(family && key.includes(squash(family)) && isNamed(recordOf({ author: [text] }).author?.[0], family));
      const candidates = bylineCandidates(page, places, found.title ?? '');
      bylines.push(...choicesOf(candidates, isFirst, family === undefined ? weight * unlabelled : weight, !family));
    }
    if (year ?? !(work.date ?? fallback.date)) {
      const candidates = dateCandidates(page, places);
      dates.push(
        ...choicesOf(candidates, ({ key }) => key === String(year), year ? weight : weight * unlabelled, !year),
      );
    }
  }
  return {
    title,
    byline: fitRanker(bylines, priorOf('byline', prior), penalty),
    date: fitRanker(dates, priorOf('date', prior), penalty),
  };
}

/** The bytes of `models/front.model`. */
export function buildFrontModel(dataFolder: string): Uint8Array {
  return encodeModel(FRONT_MODEL_KIND, trainFront(readFrontPages(dataFolder)));
}
