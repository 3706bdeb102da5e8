import { describe, expect, it } from 'vitest';
import { splitMarker, splitMarkers } from '../../../src/read/list/marker.js';

describe('splitMarker', () => {
  it.each([
    ['[12] Doe J.', '[12]', 'Doe J.'],
    ['12. Doe J.', '12.', 'Doe J.'],
    ['12.Doe J.', '12.', 'Doe J.'],
    ['(3) Doe, J.', '(3)', 'Doe, J.'],
    ['3) Doe, J.', '3)', 'Doe, J.'],
    ['12 Doe JA, Roe K.', '12', 'Doe JA, Roe K.'],
    ['[La] G. Laurent', '[La]', 'G. Laurent'],
    ['[Knu84] D. Knuth', '[Knu84]', 'D. Knuth'],
    ['[Doe et al., 2004] Doe, J.', '[Doe et al., 2004]', 'Doe, J.'],
    ['［1］张三', '［1］', '张三'],
    ['• Doe, J.', undefined, 'Doe, J.'],
    ['- 4. Doe, J.', '4.', 'Doe, J.'],
  ])('takes the marker off %j', (entry, marker, text) => {
    expect(splitMarker(entry)).toEqual({ text, marker });
  });

  it.each([
    '10.1000/xyz',
    '2004. The Year in Review.',
    '[Anonymous]. A Tract.',
    '12 angry men',
    '———. 1994.',
    '– (1994): Salz',
    '– and J. Doe',
    '[7]',
  ])('leaves %j whole', (text) => expect(splitMarker(text)).toEqual({ text }));
});

describe('splitMarkers', () => {
  it.each([
    [
      ['9 Harbour Board. Report.', '10 Ministry of Tides. Tables.'],
      ['9', '10'],
    ],
    [
      ['3 Harbour Board. Report.', '7 Ministry of Tides. Tables.'],
      ['3', '7'],
    ],
    [
      ['1-Harbour Board. Report.', '2-Ministry of Tides. Tables.'],
      ['1-', '2-'],
    ],
    [
      ['1000 Harbours Project. Report.', 'Doe, J. Tables.'],
      [undefined, undefined],
    ],
    [
      ['1998. Salt.', '1999. Pepper.'],
      [undefined, undefined],
    ],
  ])('judges bare numbers by their neighbours in %j', (entries, markers) => {
    expect(splitMarkers(entries).map(({ marker }) => marker)).toEqual(markers);
  });

  it('takes numbers that look like years off a list that long', () => {
    const entries = splitMarkers(Array.from({ length: 2100 }, (_, i) => `${i + 1}. Harbour Board. Report.`));
    expect(new Set(entries.map(({ text }) => text))).toEqual(new Set(['Harbour Board. Report.']));
  });
});
