/**
 * What each mend adds: switches them off in turn, and counts by corpus the records that have more (+) or fewer (-)
 * right fields with it. The shipped parser has seen these references, so its mends fire less often than on new ones.
 * Usage: tsx bench/ablation/mends.ts <data folder>
 */
import { groupBy } from '../../src/group-by.js';
import { shippedLabeller } from '../../src/label/shipped.js';
import { MENDS } from '../../src/record/mend.js';
import { buildRecords } from '../../src/record/records.js';
import { readHeldOut } from '../../training/held-out.js';
import { readCorpus } from '../../training/parser/corpus.js';
import { compareWithGold, goldOfSpans } from '../../training/parser/gold.js';
import { dataFolderArgument } from '../measure.js';

const folder = dataFolderArgument('npx tsx bench/ablation/mends.ts <data folder>');
const lists = groupBy(readCorpus(folder, readHeldOut(folder)), ({ doc, group }) => doc ?? group);
const references = lists.flatMap((list) =>
  shippedLabeller()
    .labelList(list.map(({ text }) => ({ text })))
    .map(({ spans }, i) => {
      const { text, source, gold = goldOfSpans(text, list[i].spans) } = list[i];
      return { text, spans, source, gold };
    }),
);
type Labelled = (typeof references)[number];

function wrongFields(reference: Labelled): number {
  const [record] = buildRecords([reference]);
  return compareWithGold(reference.gold, record).filter(({ expected, actual }) => expected !== actual).length;
}

// One pass notes which references each mend changes, so that only those are built again without it.
const changed = new Map(Object.values(MENDS).map((mend) => [mend, new Set<Labelled>()]));
let current: Labelled;
for (const [mend, seen] of changed) {
  const { change } = mend;
  mend.change = (pieces, text) => {
    const before = JSON.stringify(pieces);
    change(pieces, text);
    if (JSON.stringify(pieces) !== before) seen.add(current);
  };
}
const baseline = new Map(references.map((reference) => [reference, wrongFields((current = reference))]));

console.log(`${references.length} references`);
for (const [name, mend] of Object.entries(MENDS)) {
  const { change } = mend;
  const touched = [...(changed.get(mend) ?? [])];
  mend.change = () => {};
  const gains = groupBy(touched, ({ source }) => source).map((own) => ({
    source: own[0].source,
    gain: own.reduce((sum, one) => sum + Math.sign(wrongFields((current = one)) - (baseline.get(one) ?? 0)), 0),
  }));
  mend.change = change;
  const helped = gains.filter(({ gain }) => gain > 0).length;
  const details = gains
    .filter(({ gain }) => gain !== 0)
    .map(({ source, gain }) => `${source} ${gain > 0 ? '+' : ''}${gain}`);
  console.log(`${name}: changes ${touched.length}, helps ${helped} corpora. ${details.join(', ')}`);
}
