import { RefsiftError } from '../../../src/errors.js';
import { shippedLabeller } from '../../../src/label/shipped.js';
import { loadLabeller } from '../../../src/label/stored-labeller.js';
import { unknownLabels } from '../../../src/learn/custom/label-mapping.js';
import { compareWords } from '../../../src/learn/evaluation/evaluate.js';
import { score, type Comparison } from '../../../src/learn/evaluation/metrics.js';
import { describeScores } from '../../../src/learn/evaluation/report.js';
import { writeText } from '../output.js';
import { reportFailure, warn } from '../report.js';
import { readLabelled } from '../training-input.js';

export interface EvaluateFlags {
  model?: string;
  format: 'text' | 'json';
}

export async function evaluate(files: readonly string[], { model, format }: EvaluateFlags): Promise<void> {
  const labeller = model === undefined ? shippedLabeller() : loadLabeller(model);
  const comparisons: Comparison[][] = [];
  for (const file of files) {
    try {
      const references = await readLabelled(file);
      const unknown = [...unknownLabels(labeller, references).keys()];
      if (unknown.length > 0)
        warn(`${file}: the model lacks these labels, so it gets them wrong: ${unknown.join(', ')}`);
      comparisons.push(compareWords(labeller, references));
    } catch (error) {
      if (!(error instanceof RefsiftError)) throw error;
      reportFailure(error.message);
    }
  }
  if (comparisons.length === 0) return;
  const scores = score(comparisons.flat());
  await writeText([format === 'json' ? `${JSON.stringify(scores)}\n` : describeScores(scores)], {});
}
