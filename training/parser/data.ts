import type { Lexicon } from '../../src/label/lexicon.js';
import { groupBy } from '../../src/group-by.js';
import { seededRandom, shuffled } from '../../src/random.js';
import { readHeldOut } from '../held-out.js';
import { syntheticLists } from '../synthetic/index.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import type { Span } from '../../src/reference.js';
import { LAW } from '../synthetic/grammars/law.js';
import { SPECIAL } from '../synthetic/grammars/special.js';
import { readPools } from '../synthetic/pools.js';
import { generateCitations, withPinpoints } from './note-citations.js';
import { buildLexicon } from './build-lexicon.js';
import { coarseSpans, readCorpus, type CorpusReference } from './corpus.js';
import { OWN_LABELS } from '../../src/learn/sources.js';

export interface ParserData {
  corpus: CorpusReference[];
  lexicon: Lexicon;
  /** Generated references, whose words come from the corpus's groups except those that `skipGroup` names. */
  generate(count: number, seed: number, skipGroup?: (group: string) => boolean): CorpusReference[];
}

/** Generated references are more regular than real ones, and should not outvote them. */
const GENERATED_WEIGHT = 0.15;
/** For the kinds that the corpora hardly have, generated references are all that there is to learn from. */
const RARE_KIND_WEIGHT = 0.4;
const RARE_FIELDS = ['genre', 'note', 'marker', 'translator'];
/** The share of generated references that are in the styles of footnotes. */
const NOTE_SHARE = 0.14;

function isRareKind({ text, spans, doc = '' }: LabelledReference): boolean {
  const grammar = doc.split('/')[1];
  const isRare = ({ label, end }: Span): boolean =>
    RARE_FIELDS.includes(label) || (label === 'title' && /\d{4}/.test(text.slice(end - 6, end)));
  return grammar in LAW || grammar in SPECIAL || spans.some(isRare);
}

export function readParserData(dataFolder: string): ParserData {
  const heldOut = readHeldOut(dataFolder);
  const corpus = readCorpus(dataFolder, heldOut);
  const groupOf = new Map(corpus.map(({ doc, group }) => [doc, group]));
  return {
    corpus,
    lexicon: buildLexicon(dataFolder, heldOut),
    generate(count, seed, skipGroup) {
      const skipDocument = (doc: string): boolean => skipGroup?.(groupOf.get(doc) ?? doc) ?? false;
      const random = seededRandom(seed);
      const citations = generateCitations(readPools(dataFolder, skipDocument), count * NOTE_SHARE, random);
      const lists = syntheticLists(dataFolder, { seed, references: count - citations.length, skipDocument });
      return shuffled([...lists, ...groupBy(citations, ({ doc }) => doc)], random)
        .flat()
        .map(({ spans, ...reference }) => ({
          ...reference,
          spans: withPinpoints(reference.text, coarseSpans(spans, OWN_LABELS)),
          unmarked: reference.doc?.includes('/notes/') ? ['note', 'place'] : [],
          source: 'generated',
          group: reference.doc ?? '',
          weight: isRareKind({ ...reference, spans }) ? RARE_KIND_WEIGHT : GENERATED_WEIGHT,
        }));
    },
  };
}
