/** The header model's features on Seymore's headers, in their own labels: trained on the first 500, tested on 435. */
import { ALL_FEATURES, headerFeatures, type FeatureGroups } from '../../src/describe/header/features.js';
import { STEPS, tokeniseLines } from '../../src/describe/header/tokens.js';
import { wordReader, type Word } from '../../src/describe/header/words.js';
import { shippedLabeller } from '../../src/label/shipped.js';
import { readTag, tagGrammar } from '../../src/label/tags.js';
import { copySequence, type Sequence } from '../../src/sequence/sequence.js';
import { firstOrder } from '../../src/sequence/topology.js';
import { trainCrf } from '../../src/sequence/training/train-crf.js';
import { score, type Scores } from '../../src/learn/evaluation/metrics.js';
import { wordLabels } from '../../src/learn/evaluation/word-labels.js';
import { readHeaders } from '../../training/header/stock.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import { figuresOf } from './cora.js';
import type { Figure } from './figure.js';

const TRAINING_SIZE = 500;
const SEEDS = [1, 2, 3, 4, 5];
/** The paper leaves these out of its mean. */
const UNSCORED = ['intro', 'page'];

interface Example extends LabelledReference {
  /** By offsets into the whole text. */
  tokens: { start: number; end: number }[];
  sequence: Sequence;
}

export function run(dataFolder: string): Figure[] {
  const wordOf = wordReader(shippedLabeller().parts.lexicon);
  const runs = (groups: Partial<FeatureGroups>, seeds = [1]): Scores[] => {
    const examples = readHeaders(dataFolder).map((header) => exampleOf(header, wordOf, { ...ALL_FEATURES, ...groups }));
    return seeds.map((seed) => trainAndScore(examples.slice(0, TRAINING_SIZE), examples.slice(TRAINING_SIZE), seed));
  };
  return [
    ...figuresOf('all features, mean of 5 seeds', runs({}, SEEDS), [98.3, 93.9, 73.3], [98.3, 93.9]),
    ...figuresOf('local features', runs({ layout: false, lexicon: false }), [undefined, 88.8, 40.1]),
    ...figuresOf('local and lexicon', runs({ layout: false })),
    ...figuresOf('local and layout', runs({ lexicon: false }), [undefined, 93.4, 72.4]),
  ];
}

function exampleOf(header: LabelledReference, wordOf: (text: string) => Word, groups: FeatureGroups): Example {
  const lines = Array.from(header.text.matchAll(/^.*$/gm), ({ 0: text, index }) => ({ text, at: index }));
  const tokens = tokeniseLines(lines, wordOf);
  return {
    ...header,
    tokens: tokens.map(({ line, start, end }) => ({ start: lines[line].at + start, end: lines[line].at + end })),
    sequence: copySequence(headerFeatures(lines, tokens, groups)),
  };
}

/** Every word of a header is in some field. */
function tagsOf({ tokens, spans }: Example): string[] {
  const owners = tokens.map(({ start }) => spans.findLast((span) => span.start <= start) ?? spans[0]);
  return owners.map((span, t) => `${span === owners[t - 1] ? 'I' : 'B'}:${span.label}`);
}

function trainAndScore(training: readonly Example[], test: readonly Example[], seed: number): Scores {
  const tagged = training.map(tagsOf);
  const names = [...new Set(tagged.flat())];
  const only = new Map(names.map((name, index) => [name, [index]]));
  const crf = trainCrf(firstOrder(names, { edgeClasses: STEPS, mayFollow: tagGrammar(names) }), {
    labelled: training.map(({ sequence }, i) => ({ sequence, allowed: tagged[i].map((name) => only.get(name)) })),
    // Chosen by five-fold cross-validation on the 500.
    optimiser: { method: 'adagrad', epochs: 16, rate: 0.25, dropout: 0.45, seed },
    margin: 1,
  });
  const scores = score(
    test.map(({ text, spans, tokens, sequence }) => {
      const { labels } = crf.bestPath(sequence);
      const found = tokens.map((token, t) => ({ ...token, label: readTag(names[labels[t]]).field }));
      return { expected: wordLabels(text, spans), actual: wordLabels(text, found) };
    }),
  );
  const fields = scores.fields.filter(({ label, words }) => words > 0 && !UNSCORED.includes(label));
  return { ...scores, meanF1: fields.reduce((sum, { f1 }) => sum + f1, 0) / fields.length };
}
