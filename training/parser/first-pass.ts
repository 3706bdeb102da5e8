import { EDGE_CLASSES } from '../../src/label/gaps.js';
import { Labeller } from '../../src/label/labeller.js';
import { Reader } from '../../src/label/reader.js';
import { tagGrammar } from '../../src/label/tags.js';
import { seededRandom } from '../../src/random.js';
import { firstOrder } from '../../src/sequence/topology.js';
import { pruneCrf, trainCrf } from '../../src/sequence/training/train-crf.js';
import type { ExpectationOptions, Expectations } from '../../src/learn/constraints/expectations.js';
import { findKeywords, keywordLexicon } from '../../src/learn/keywords.js';
import { allowedTags, SHIPPED_TAGS } from '../../src/learn/allowed-tags.js';
import type { ParserData } from './data.js';
import { withPageStyles } from './page-styles.js';
import { variantsOf } from './variants.js';

export const SHIPPED_TOPOLOGY = firstOrder(SHIPPED_TAGS, {
  edgeClasses: EDGE_CLASSES,
  mayFollow: tagGrammar(SHIPPED_TAGS),
});

/** Chosen by cross-validation. */
const SETTINGS = {
  epochs: 6,
  rate: 0.1,
  dropout: 0.3,
  margin: 2,
  minimumCount: 3,
  features: 150_000,
  keywordsPerField: 60,
  /** The share of references that are shown with a page's italics, bold and links. */
  styled: 0.35,
};

/** Generalized Expectation adds nothing to so many labels, as `bench/ablation/parser.ts` shows by passing this. */
export type Guide = (read: Reader['read'], options: Omit<ExpectationOptions, 'strength'>) => Expectations;

export function trainFirstPass(
  { corpus, lexicon }: Omit<ParserData, 'generate'>,
  seed: number,
  guide?: Guide,
): Labeller {
  const { epochs, rate, dropout, margin, minimumCount } = SETTINGS;
  const random = seededRandom(seed);
  const exact = corpus.map(({ text, spans }) => ({
    text,
    spans: spans
      .filter(({ fields }) => fields.length === 1)
      .map(({ fields, start, end }) => ({ label: fields[0], start, end })),
  }));
  const found = findKeywords(exact, SETTINGS.keywordsPerField);
  const keywords = keywordLexicon(found);
  const { read } = new Reader(lexicon, keywords);
  const variants = corpus.flatMap((reference) => variantsOf(reference, random));
  const labelled = [...corpus, ...variants].map((reference) => {
    const isStyled = random() < SETTINGS.styled && reference.source !== 'pages';
    const ownStyles = reference.styles?.length && random() < 0.3;
    const reading = read(
      !isStyled ? { text: reference.text } : ownStyles ? reference : withPageStyles(reference, random),
    );
    return { sequence: reading.sequence, allowed: allowedTags(reading, reference), weight: reference.weight };
  });
  const expected = guide?.(read, { tags: SHIPPED_TAGS, lexicon, keywords: found });
  const optimiser = { method: 'adagrad', epochs, rate, dropout, seed } as const;
  const crf = trainCrf(SHIPPED_TOPOLOGY, { labelled, ...expected, optimiser, margin, minimumCount });
  return new Labeller({ lexicon, keywords, first: pruneCrf(crf, SETTINGS.features) });
}
