/** The last SVM, which judges whole lists: does the page cite these works, or only show them? */
import type { Layout } from '../../segment/candidates.js';
import { addsToItem } from '../features/neighbours.js';
import type { OwnWork } from '../features/own-work.js';
import { parseFeatures } from '../features/parse.js';
import type { ScoredCandidate } from '../scored-candidate.js';
import { mean } from '../../../mean.js';
import { flag, type FeatureGroups, type Features, type LinearSvm } from '../svm.js';
import { citationFeatures, entryFeatures, meanFeatures } from './content.js';
import { grammarFeatures, mayBeEnglish } from './grammar.js';
import { namingFeatures, namingWords } from './naming.js';
import { Places } from './place.js';
import { groupIntoLists, sampleOf, type WorkList } from './work-list.js';

export interface DescribedList {
  list: WorkList;
  features: FeatureGroups;
  words: Set<string>;
}

/** How many of a list's entries stand for it, and how many of those are tagged. */
const SAMPLE = { features: 8, grammar: 2 };
const GRAMMAR_GROUPS = ['partsOfSpeech', 'entities'];

function times(features: Features, factor: number): Features {
  const product = { ...features };
  for (const name in product) product[name] *= factor;
  return product;
}

function fieldFeatures({ candidate, labelling }: ScoredCandidate): Features {
  const { hasPeople, hasDate, complete, hasPublisher, opensWithTitle, noteShare } = parseFeatures(
    candidate.entry.text,
    labelling,
  );
  return { hasPeople, hasDate, complete, hasPublisher, opensWithTitle, noteShare };
}

export function describeLists(entries: readonly ScoredCandidate[], layout: Layout, ownWork: OwnWork): DescribedList[] {
  const lists = groupIntoLists(entries);
  if (lists.length === 0) return [];
  const { document } = layout;
  const additions = new Set(entries.filter((_, i) => addsToItem(entries, i)));
  const places = new Places(lists, document);
  // Scholarly platforms name their bibliographies, and set many other lists around them. So much counts otherwise there.
  const scholarly = flag(document.metadata.isScholarly);
  return lists.map((list) => {
    const sample = sampleOf(list, SAMPLE.features);
    const [naming, main] = [namingFeatures(list, layout), places.mainListFeatures(list)];
    const features = {
      entries: entryFeatures(list, sample, ownWork),
      items: { addsToItem: mean(list, (entry) => additions.has(entry)) },
      parse: meanFeatures(sample.map(fieldFeatures)),
      page: places.pageFeatures(),
      citations: citationFeatures(list, sample, document),
      naming,
      place: places.features(list),
      main,
      scholarlyNaming: times(naming, scholarly),
      scholarlyMain: times(main, scholarly),
    };
    return { list, features, words: namingWords(list[0].candidate, layout) };
  });
}

/** Parts of speech and entities, from a sample of the list's English entries. All are zero if it has none. */
export function listGrammar(list: WorkList): FeatureGroups {
  const english = list.filter(({ candidate }) => mayBeEnglish(candidate.entry.text));
  const texts = sampleOf(english, SAMPLE.grammar).map(({ candidate }) => candidate.entry.text);
  const all = (texts.length > 0 ? texts : ['']).map(grammarFeatures);
  return {
    partsOfSpeech: meanFeatures(all.map(({ partsOfSpeech }) => partsOfSpeech)),
    entities: meanFeatures(all.map(({ entities }) => entities)),
  };
}

/** The tagger is slow to load, so it is asked only where its features could change the sign of the score. */
function isBibliography({ list, features, words }: DescribedList, svm: LinearSvm): boolean {
  const score = svm.score(features, words);
  const [least, most] = svm.bounds(GRAMMAR_GROUPS);
  return score + least > 0 || (score + most > 0 && score + svm.sum(listGrammar(list)) > 0);
}

export function keepBibliographies(
  entries: readonly ScoredCandidate[],
  layout: Layout,
  ownWork: OwnWork,
  svm: LinearSvm,
): ScoredCandidate[] {
  const kept = new Set(
    describeLists(entries, layout, ownWork).flatMap((one) => (isBibliography(one, svm) ? one.list : [])),
  );
  return entries.filter((entry) => kept.has(entry));
}
