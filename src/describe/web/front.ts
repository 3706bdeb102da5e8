/** What a web page shows of itself around its title: one ranker each chooses the title, the byline and the date. */
import { lengthOf } from '../../document/range.js';
import type { Statement } from '../../document/statement.js';
import { readModel } from '../../model-file.js';
import { packageFile } from '../../package-file.js';
import { squash } from '../../squash.js';
import { bylineCandidates } from './bylines.js';
import { dateCandidates } from './dates.js';
import { readIssueLine } from './issue-line.js';
import type { WebPage } from './page.js';
import { findPlaces, type Place } from './places.js';
import { choose, scoreOf, type Weights } from './ranker.js';
import { titleCandidates, type TitleCandidate } from './titles.js';

export const FRONT_MODEL_KIND = 'front';
export type FrontModel = Record<'title' | 'byline' | 'date', Weights>;

const LONGEST_ISSUE_LINE = 150;

let shipped: FrontModel | undefined;

export function shippedFrontModel(): FrontModel {
  return (shipped ??= readModel(FRONT_MODEL_KIND, packageFile('models/front.model')).content as FrontModel);
}

/** The page's title, and the places around the line that shows it, or else around the line that is most like a title. */
export function findTitle(page: WebPage, weights: Weights, known?: string): { title?: string; places: Place[] } {
  const knownKey = known && squash(known);
  const ranked = titleCandidates(page)
    .map((candidate): [TitleCandidate, number] => [
      candidate,
      candidate.key === knownKey ? Infinity : scoreOf(candidate, weights),
    ])
    .sort((a, b) => b[1] - a[1])
    .map(([candidate]) => candidate);
  const block = ranked.find((candidate) => candidate.block !== undefined)?.block ?? 0;
  return { title: known ?? ranked.at(0)?.text, places: findPlaces(page, block) };
}

/** A list of works has several such lines, and none of them is the page's own. */
function issueIn(places: readonly Place[]): Statement | undefined {
  const issues = places.flatMap(({ block, text, features }) => {
    const issue = lengthOf(block) <= LONGEST_ISSUE_LINE ? readIssueLine(text) : undefined;
    return issue ? { issue, isNear: features.includes('before<=8') || features.includes('after<=8') } : [];
  });
  const isOne = issues.every(
    ({ issue }) => issue.volume === issues[0].issue.volume && issue.issue === issues[0].issue.issue,
  );
  return isOne ? issues.find(({ isNear }) => isNear)?.issue : undefined;
}

/** The fields that `known` lacks. */
export function readFront(page: WebPage, known: Statement, model: FrontModel): Statement {
  const { title, places } = findTitle(page, model.title, known.title);
  const author = known.author ?? choose(bylineCandidates(page, places, title ?? ''), model.byline)?.names();
  const date = known.date ?? choose(dateCandidates(page, places), model.date)?.text;
  // An unsigned page that names an issue is that issue's table of contents.
  const issue = author && !known.journal && !known.type ? issueIn(places) : undefined;
  return { title, author, date, ...issue };
}
