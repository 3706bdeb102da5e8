import { expect, it } from 'vitest';
import { variantsOf } from '../../../training/parser/variants.js';

const fields = {
  author: 'Coastal Survey Office',
  date: '2004',
  title: 'Tides',
  journal: 'Sea Notes',
  volume: '12',
  pages: '7',
};
const text = 'Coastal Survey Office (2004). Tides. Sea Notes 12, 7.';
const spans = Object.entries(fields).map(([field, value]) => ({
  fields: [field],
  start: text.indexOf(value),
  end: text.indexOf(value) + value.length,
}));

it('rearranges a reference, and keeps each span on its value', () => {
  const variants = variantsOf({ text, spans, unmarked: [] }, () => 0);
  expect(variants.map((variant) => variant.text)).toEqual([
    'Tides. Coastal Survey Office. Sea Notes 12, 7. 2004.',
    'Coastal Survey Office. Tides. Sea Notes 12, 7. 2004.',
    'Coastal Survey Office (2004). Tides. Sea Notes 12  7.',
  ]);
  for (const variant of variants) {
    expect(
      Object.fromEntries(variant.spans.map((span) => [span.fields[0], variant.text.slice(span.start, span.end)])),
    ).toEqual(fields);
  }
});
