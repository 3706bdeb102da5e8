/** Whether a hit is the cited work. Crossref always answers with something, and no match is better than a wrong one. */
import type { CslItem } from '../../src/csl.js';
import { pairFeatures } from '../../src/link/features.js';
import { marksClash } from '../../src/link/marks.js';
import { type Mention, type Profile, profileOf } from '../../src/link/profile.js';
import { majorWords, nameLikeness } from '../../src/link/text.js';
import { type Hit, isSeriesName } from './reply.js';

/** Scores nearer to each other than this share are a tie. */
const TIE = 0.01;
const SAME_TITLE = 0.75;
const SAME_CONTAINER = 0.5;
const WHOLE_WORKS: readonly string[] = ['book', 'thesis', 'report'];

/** Undefined where one side does not say. */
type Verdict = boolean | undefined;

interface Agreement {
  title: Verdict;
  locator: Verdict;
  author: Verdict;
  year: Verdict;
  /** Many papers and chapters are registered without a date. Their title with their volume or page stands in for it. */
  isUndatedPart: boolean;
  /** Another part, edition or version of it, or a review or erratum. */
  isSibling: boolean;
}

const verdict = (feature: number): Verdict => (Number.isNaN(feature) ? undefined : feature === 1);

function titlesAgree(cited: Profile, hit: Profile): Verdict {
  if (!cited.title || !hit.title) return undefined;
  // Without their texts, so that each word of one title has to be in the other title.
  const [a, b] = [cited, hit].map((profile) => ({ ...profile, whole: profile.title.replaceAll(' ', ''), numbers: '' }));
  const { titleLeast, strangeWordsMost, strangeNumeralsMost } = pairFeatures(a, b);
  return titleLeast >= SAME_TITLE && strangeWordsMost === 0 && strangeNumeralsMost === 0;
}

function agreementOf(cited: Profile, { csl, mainTitle, containers, years }: Hit): Agreement {
  const hit = profileOf({ csl });
  const pair = pairFeatures(cited, hit);
  const likenesses = containers.map(
    (name) => pairFeatures(cited, profileOf({ csl: { ...csl, 'container-title': name } })).container,
  );
  const container = Math.max(pair.container, ...likenesses);
  const titles = [csl.title, mainTitle, mainTitle?.split(': ')[0]];
  const title = titles
    .map((title) => titlesAgree(cited, profileOf({ csl: { ...csl, title } })))
    .reduce((a, b) => a || b);
  const locator = verdict(pair.volume * pair.firstPage);
  const isElsewhere =
    container < SAME_CONTAINER ||
    (pair.volume === 0 && pair.firstPage !== 1) ||
    (cited.type !== hit.type && WHOLE_WORKS.includes(cited.type) && hit.container !== '') ||
    (cited.container !== '' && cited.volume !== '' && hit.container === '');
  const isOtherPart =
    marksClash({ ...cited.marks, doi: undefined }, hit.marks) ||
    pair.oneNotice === 1 ||
    (pair.onePart === 1 && !locator);
  return {
    title,
    locator,
    author: verdict(pair.firstName),
    year: cited.year && years.length > 0 ? years.includes(cited.year) : undefined,
    isUndatedPart:
      years.length === 0 &&
      hit.type !== 'article-journal' &&
      title === true &&
      (container >= SAME_CONTAINER || pair.firstPage === 1),
    isSibling: (title !== undefined && isOtherPart) || (isElsewhere && !locator),
  };
}

/** The hit of a search, if its title or locator, its first author and its year agree, and it has no rival. */
export function agreeingHit(mention: Mention, hits: readonly Hit[]): Hit | undefined {
  const [first, second] = hits.map(({ score }) => score ?? NaN);
  if (Math.abs(first - second) <= TIE * first) return undefined;
  const cited = profileOf(mention);
  const agreeing = hits
    .map((hit) => ({ hit, ...agreementOf(cited, hit) }))
    .filter(
      ({ title, locator, author, year, isUndatedPart, isSibling }) =>
        (title || locator) && author && (year || isUndatedPart) && !isSibling,
    );
  const finalists = agreeing.length > 1 ? agreeing.filter(({ locator }) => locator) : agreeing;
  return finalists.length === 1 ? finalists[0].hit : undefined;
}

/** A cited DOI may be mistyped, so its record must agree too, in all that the reference states. */
export function agreesWithDoi(mention: Mention, hit: Hit): boolean {
  if (mention.csl.DOI?.toLowerCase() !== hit.csl.DOI?.toLowerCase()) return false;
  const { title, locator, author, year } = agreementOf(profileOf(mention), hit);
  return (title || locator || (title ?? locator) === undefined) && author !== false && year !== false;
}

/** The hit's record. Where the reference names what was taken for the series, that is its container. */
export function recordFor({ csl: cited }: Mention, hit: Hit | undefined): CslItem | undefined {
  const { 'container-title': volume, 'collection-title': series } = hit?.csl ?? {};
  if (!hit || !series) return hit?.csl;
  const likeness = (name?: string): number => nameLikeness(majorWords(cited['container-title']), majorWords(name));
  if (likeness(series) <= likeness(volume)) return hit.csl;
  return { ...hit.csl, 'container-title': series, 'collection-title': isSeriesName(series) ? undefined : volume };
}
