import type { Scores } from './metrics.js';

const MOST_CONFUSIONS = 10;

/** Scores as tables for people, in percent. */
export function describeScores(scores: Scores): string {
  const { references, words, wordAccuracy, meanF1, referenceAccuracy, fields, confusions } = scores;
  const tables = [
    table(1, [
      ['references', references],
      ['words', words],
      ['word accuracy', percent(wordAccuracy)],
      ['mean field F1', percent(meanF1)],
      ['whole-reference accuracy', percent(referenceAccuracy)],
    ]),
    table(1, [
      ['field', 'precision', 'recall', 'F1', 'words'],
      ...fields.map(({ label, precision, recall, f1, words }) => [
        label,
        ...[precision, recall, f1].map(percent),
        words,
      ]),
    ]),
  ];
  if (confusions.length > 0) {
    const rows = confusions.slice(0, MOST_CONFUSIONS).map(({ expected, actual, words }) => [expected, actual, words]);
    tables.push(table(2, [['commonest confusions', 'taken for', 'words'], ...rows]));
  }
  return tables.join('\n');
}

function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** The first `textColumns` are aligned left, and the rest right. */
function table(textColumns: number, rows: readonly (readonly (string | number)[])[]): string {
  const cells = rows.map((row) => row.map(String));
  const widths = cells[0].map((_, column) => cells.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const padded = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return cells.map((row) => `${row.map(padded).join('  ')}\n`).join('');
}
