/** What the entries of one list have in common. */
import type { Document } from '../../../document/document.js';
import { shareIn } from '../../../document/styled-text.js';
import { groupBy } from '../../../group-by.js';
import { HAS_YEAR } from '../../../words/years.js';
import { PHRASE_LENGTH } from '../../segment/sizes.js';
import type { OwnWork } from '../features/own-work.js';
import { isCounted } from '../features/setting.js';
import type { ScoredCandidate } from '../scored-candidate.js';
import { mean } from '../../../mean.js';
import { flag, saturated, smoothedMean, type Features } from '../svm.js';
import type { WorkList } from './work-list.js';

const NAME = /\p{Lu}\p{L}{2,}|\p{Lo}{2,}/gu;
const FULL_DATE = /\p{L}{3}\.? \d\d?,? \d{4}|\d\d?\.? \p{L}{3,9}\.?,? \d{4}|\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}/u;
const OTHER_SITE = /^(?:https?:)?\/\//;

/** The mean of each feature. */
export function meanFeatures(all: readonly Features[]): Features {
  const means = { ...all[0] };
  for (const name in means) means[name] = mean(all, (features) => features[name]);
  return means;
}

function fieldOf({ candidate, labelling }: ScoredCandidate, ...labels: string[]): string {
  const span = labelling.spans.find(({ label }) => labels.includes(label));
  return span ? candidate.entry.text.slice(span.start, span.end) : '';
}

const namesOf = (entry: ScoredCandidate): string[] => [...new Set(fieldOf(entry, 'author', 'editor').match(NAME))];
const yearsOf = ({ candidate }: ScoredCandidate): string[] => HAS_YEAR.exec(candidate.entry.text) ?? [];

/** The share of the other entries that have the commonest value. */
function sameness(sample: WorkList, valuesOf: (entry: ScoredCandidate) => string[]): number {
  const counts = groupBy(sample.flatMap(valuesOf).filter(Boolean), (value) => value).map(({ length }) => length);
  return (Math.max(1, ...counts) - 1) / sample.length;
}

/** By how much more often than by chance each entry's key follows the last one's. */
function orderOf(list: WorkList, keyOf: (entry: ScoredCandidate) => string | number): number {
  const keys = list.map(keyOf);
  let lead = 0;
  for (let i = 1; i < keys.length; i++) lead += flag(keys[i] > keys[i - 1]) - flag(keys[i] < keys[i - 1]);
  return smoothedMean(lead, keys.length);
}

export function entryFeatures(list: WorkList, sample: WorkList, ownWork: OwnWork): Features {
  const share = (holds: (candidate: ScoredCandidate['candidate']) => unknown): number =>
    mean(sample, ({ candidate }) => flag(holds(candidate)));
  const linksTo = (isOtherSite: boolean): number =>
    share(({ entry }) =>
      entry.styles.some(({ href }) => href && href[0] !== '#' && OTHER_SITE.test(href) === isOtherSite),
    );
  const [sameYear, fullDates] = [sameness(sample, yearsOf), share(({ entry }) => FULL_DATE.test(entry.text))];
  return {
    size: Math.log(list.length),
    single: 1 / list.length,
    likeness: mean(list, ({ likeness }) => likeness),
    evidence: Math.log1p(list.reduce((sum, { likeness }) => sum + Math.max(0, likeness), 0)),
    score: mean(list, ({ score }) => Math.tanh(score)),
    density: mean(list, ({ candidate }) => Math.min(1, list.length / candidate.list.length)),
    counted: share(isCounted),
    marked: share(({ marker }) => marker),
    listItems: share(({ isListItem }) => isListItem),
    severalLines: mean(sample, ({ candidate }) => saturated(candidate.lines.length - 1)),
    tools: share(({ hasTools }) => hasTools),
    hidden: share(({ lines }) => lines[0].block.firstGroup.hiddenBy),
    headed: share(({ lines }) => lines.some(({ block }) => block.container.role === 'heading')),
    // A teaser is a link to another page of the site, and a bibliography's links are extras.
    linked: mean(sample, ({ candidate }) => shareIn(candidate.entry, 'link')),
    linksInSite: linksTo(false),
    linksOut: linksTo(true),
    fullDates,
    alphabetical: Math.max(
      0,
      orderOf(list, ({ candidate }) => candidate.entry.text.toLowerCase()),
    ),
    risingPages: Math.max(
      0,
      orderOf(sample, (entry) => parseInt(fieldOf(entry, 'pages'))),
    ),
    sameAuthor: sameness(sample, namesOf),
    sameIssue: sameYear * sameness(sample, (entry) => [fieldOf(entry, 'journal', 'container')]),
    sameNews: sameYear * fullDates,
    // A page cannot cite what came out after it.
    later: share((candidate) => ownWork.ageOf(candidate) < 0),
    notEarlier: share((candidate) => ownWork.ageOf(candidate) <= 0) * saturated(list.length),
    earlier: share((candidate) => ownWork.ageOf(candidate) > 0) * saturated(list.length),
    aboutThisPage: share((candidate) => ownWork.namesThisPage(candidate)),
  };
}

/** Whether the text before the list cites its entries: by links, by their first authors' names, or by their markers. */
export function citationFeatures(list: WorkList, sample: WorkList, { text, metadata }: Document): Features {
  const before = text.slice(0, list[0].candidate.start);
  const title = metadata.titles.join(' ');
  const isNamedWithYear = (entry: ScoredCandidate): boolean => {
    const [[name], [year]] = [namesOf(entry), yearsOf(entry)];
    const at = name && year ? before.indexOf(name) : -1;
    return at >= 0 && before.slice(at, at + PHRASE_LENGTH).includes(year);
  };
  return {
    linked: mean(list, ({ candidate }) => candidate.isCited),
    linkedCount: Math.log1p(list.filter(({ candidate }) => candidate.isCited).length),
    byName: mean(sample, isNamedWithYear),
    byMarker: mean(
      sample,
      ({ candidate: { marker, number } }) => marker !== '' && before.includes(number ? `[${number}]` : marker),
    ),
    byPagesOwner: mean(sample, (entry) => namesOf(entry).some((name) => title.includes(name))),
  };
}
