/** Co-reference and re-ranking, from raw strings: `npx tsx bench/link/accuracy.ts <data folder>`. */
import { dataFolderArgument } from '../measure.js';
import { coreferenceFigures, crossValidate } from './coreference.js';
import { rerankingFigures } from './reranking.js';

const trial = crossValidate(dataFolderArgument('npx tsx bench/link/accuracy.ts <data folder>'));
for (const { measure, ours, goal } of [...coreferenceFigures(trial), ...rerankingFigures(trial)]) {
  console.log(`${ours.toFixed(1).padStart(6)}  ${measure}${goal === undefined ? '' : `; goal ${goal}`}`);
}
