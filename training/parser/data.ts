import { join } from 'node:path';
import type { Lexicon } from '../../src/label/lexicon.js';
import { splitMarker } from '../../src/read/list/marker.js';
import { filesIn, readLines } from '../data-files.js';
import { normalisedText, readHeldOut } from '../held-out.js';
import { syntheticLists } from '../synthetic/index.js';
import { buildLexicon } from './build-lexicon.js';
import { coarseSpans, readCorpus, type CorpusReference } from './corpus.js';
import { OWN_LABELS } from '../../src/learn/sources.js';

export interface ParserData {
  corpus: CorpusReference[];
  unlabelled: string[];
  lexicon: Lexicon;
  /** Generated references, whose words come from the corpus's groups except those that `skipGroup` names. */
  generate(count: number, seed: number, skipGroup?: (group: string) => boolean): CorpusReference[];
}

/** Generated references are more regular than real ones, and should not outvote them. */
const GENERATED_WEIGHT = 0.15;

export function readParserData(dataFolder: string): ParserData {
  const heldOut = readHeldOut(dataFolder);
  const corpus = readCorpus(dataFolder, heldOut);
  const labelled = new Set(corpus.map(({ text }) => normalisedText(text)));
  const unlabelled = filesIn(join(dataFolder, 'unlabelled'), '.txt')
    .flatMap(readLines)
    .filter((text) => !heldOut.hasText(text) && !labelled.has(normalisedText(text)))
    .map((text) => splitMarker(text).text);
  const groupOf = new Map(corpus.map(({ doc, group }) => [doc, group]));
  return {
    corpus,
    unlabelled,
    lexicon: buildLexicon(dataFolder, heldOut),
    generate: (references, seed, skipGroup) =>
      syntheticLists(dataFolder, {
        seed,
        references,
        skipDocument: (doc) => skipGroup?.(groupOf.get(doc) ?? doc) ?? false,
      })
        .flat()
        .map(({ spans, ...reference }) => ({
          ...reference,
          spans: coarseSpans(spans, OWN_LABELS),
          unmarked: [],
          source: 'generated',
          group: reference.doc ?? '',
          weight: GENERATED_WEIGHT,
        })),
  };
}
