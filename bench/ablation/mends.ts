/**
 * What each mend adds: switches them off in turn, and counts by corpus the records that have more (+) or fewer (-)
 * right fields with it. Each reference is labelled once, by a first pass that has not seen it.
 * Usage: tsx bench/ablation/mends.ts <data folder>
 */
import { groupBy } from '../../src/group-by.js';
import { MENDS } from '../../src/record/mend.js';
import { buildRecords } from '../../src/record/records.js';
import { readParserData } from '../../training/parser/data.js';
import { foldOf, FOLDS } from '../../training/parser/folds.js';
import { compareWithGold, goldOfSpans } from '../../training/parser/gold.js';
import { trainFold } from '../../training/parser/train.js';
import { dataFolderArgument } from '../measure.js';

const data = readParserData(dataFolderArgument('npx tsx bench/ablation/mends.ts <data folder>'));
const labellers = Array.from({ length: FOLDS }, (_, fold) => trainFold(data, fold, 1).labeller);
const corpora = groupBy(data.corpus, ({ source }) => source).map((corpus) =>
  corpus.map(({ text, source, group, spans, gold = goldOfSpans(text, spans) }) => {
    return { text, source, gold, spans: labellers[foldOf(group)].label({ text }).spans };
  }),
);

/** For each corpus, the number of wrong fields in each record. */
function wrongFields(): number[][] {
  return corpora.map((corpus) =>
    corpus.map((reference) => {
      const fields = compareWithGold(reference.gold, buildRecords([reference])[0]);
      return fields.filter(({ expected, actual }) => expected !== actual).length;
    }),
  );
}

const withAll = wrongFields();
console.log(`${data.corpus.length} references in ${corpora.length} corpora`);
for (const [index, mend] of [...MENDS].entries()) {
  MENDS[index] = (): void => {};
  const gains = wrongFields().map((counts, c) => counts.reduce((sum, n, i) => sum + Math.sign(n - withAll[c][i]), 0));
  MENDS[index] = mend;
  const details = gains.flatMap((gain, c) => (gain ? `${corpora[c][0].source} ${gain > 0 ? '+' : ''}${gain}` : []));
  console.log(`${mend.name} helps on ${gains.filter((gain) => gain > 0).length}: ${details.join(', ')}`);
}
