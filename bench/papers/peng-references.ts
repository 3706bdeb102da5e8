/** The CRF on Cora, trained on 350 references and tested on 150: alone, with the HMM, and with each order and prior. */
import type { Labeller, Labelling } from '../../src/label/labeller.js';
import type { Span, StyledText } from '../../src/reference.js';
import { ORDERS, PRIORS } from '../../src/sequence/choices.js';
import { trainLabeller } from '../../src/learn/custom/train-labeller.js';
import { evaluateLabeller } from '../../src/learn/evaluation/evaluate.js';
import { score } from '../../src/learn/evaluation/metrics.js';
import { wordLabels } from '../../src/learn/evaluation/word-labels.js';
import { figuresOf, scoreOnCora, splitCora } from './cora.js';
import type { Figure } from './figure.js';

const SEEDS = [1, 2, 3, 4, 5];
const PAPER = [95.4, 91.5, 77.3] as const;

/** Chosen by five-fold cross-validation on the 350. The other rows have the defaults of `refsift train`. */
const OPTIMISER = { method: 'adagrad', epochs: 24, rate: 0.25, dropout: 0.6 } as const;
const CANDIDATES = 30;
/** Leaving out the features seen once makes L-BFGS several times faster. */
const PRUNED = { minimumCount: 2 };

export function run(dataFolder: string): Figure[] {
  const { training, test } = splitCora(dataFolder);
  const crfs = SEEDS.map((seed) => trainLabeller(training, { training: { optimiser: { ...OPTIMISER, seed } } }));
  const hmm = trainLabeller(training, { engine: 'hmm' });
  const opinions = test.map((reference) => hmm.nBest(reference, CANDIDATES));
  const alone = crfs.map((crf) => evaluateLabeller(crf, test));
  const together = crfs.map((crf) =>
    score(
      test.map(({ text, spans }, i) => ({
        expected: wordLabels(text, spans),
        actual: wordLabels(text, reranked(crf, { text }, opinions[i])),
      })),
    ),
  );
  return [
    ...figuresOf('CRF, mean of 5 seeds', alone, PAPER, PAPER),
    ...figuresOf('CRF re-ranked by the HMM, mean of 5 seeds', together, PAPER, PAPER),
    ...ORDERS.flatMap((order) => figuresOf(`order ${order}`, [scoreOnCora(dataFolder, { order })])),
    ...PRIORS.flatMap((prior) => figuresOf(`${prior} prior`, [scoreOnCora(dataFolder, { prior, training: PRUNED })])),
  ];
}

/** The CRF's parse with the highest product of both models' probabilities. They err in different places. */
function reranked(crf: Labeller, entry: StyledText, opinion: readonly Labelling[]): Span[] {
  const chances = new Map(opinion.map(({ path, probability }) => [path.join(), probability]));
  const unlisted = Math.min(...chances.values()) / 10;
  const worth = ({ path, probability }: Labelling): number => probability * (chances.get(path.join()) ?? unlisted);
  return crf.nBest(entry, CANDIDATES).reduce((best, parse) => (worth(parse) > worth(best) ? parse : best)).spans;
}
