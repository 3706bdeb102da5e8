import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyCorrections, spanProblem } from '../../../src/learn/correct/corrections.js';
import { learnFromCorrections } from '../../../src/learn/correct/learn.js';
import { relabel, wordsIn } from '../../../src/learn/correct/relabel.js';
import { shippedLabeller } from '../../../src/label/shipped.js';
import { tokenise } from '../../../src/label/tokens.js';
import { buildRecords } from '../../../src/record/records.js';
import type { Span } from '../../../src/reference.js';
import { evaluateLabeller } from '../../../src/learn/evaluation/evaluate.js';
import { ARCHIVE_STYLE, spansOf } from '../../support/server.js';

const pieces = (text: string, spans: Span[]) =>
  spans.map(({ label, start, end }) => `${label}=${text.slice(start, end)}`);

describe('relabel', () => {
  const text = 'Voss, I. Why mud? (a study). J. Coast. Res. 12, 1987';
  const words = tokenise(text);
  it.each([
    [{ title: 'Voss, I. Why mud?' }, 'Voss, I', 'author', ['author=Voss, I.', 'title=Why mud?']],
    [{ author: 'Voss, I. Why mud?' }, 'Why mud', undefined, ['author=Voss, I.']],
    [{ title: 'Why mud?', note: 'a study' }, 'a study', 'title', ['title=Why mud? (a study)']],
    [{ journal: 'J. Coast. Res. 12, 1987' }, '12', 'volume', ['journal=J. Coast. Res.', 'volume=12', 'journal=1987']],
    [{ identifier: '12' }, '1987', 'identifier', ['identifier=12', 'identifier=1987']],
  ])('%j with "%s" as %s', (before, chosen, label, expected) => {
    const range = wordsIn(words, spansOf(text, { chosen })[0])!;
    expect(pieces(text, relabel(text, words, spansOf(text, before), range, label))).toEqual(expected);
  });

  it('always gives spans that can be stored', () => {
    const step = fc.tuple(fc.nat(40), fc.nat(5), fc.constantFrom('author', 'title', 'journal', undefined));
    const texts = fc.string({ unit: fc.constantFrom(...'Ab1 .,()“”?文'), maxLength: 40 }).map((rest) => `A ${rest}`);
    const property = fc.property(texts, fc.array(step), (text, steps) => {
      const words = tokenise(text);
      let spans: Span[] = [];
      for (const [at, length, label] of steps) {
        const first = at % words.length;
        spans = relabel(text, words, spans, { first, last: Math.min(first + length, words.length - 1) }, label);
        expect(spanProblem(spans, text.length)).toBeUndefined();
        expect(spans.find(({ start, end }) => start <= words[first].start && end >= words[first].end)?.label).toBe(
          label,
        );
      }
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('applyCorrections', () => {
  const [first, second] = ['Voss, I. Mud. 1987.', '———. Salt. 1992.'];
  const list = [
    { text: first, spans: spansOf(first, { title: 'Voss, I. Mud', date: '1987' }) },
    { text: second, spans: spansOf(second, { title: 'Salt', date: '1992' }) },
  ];
  const parsed = buildRecords(list).map((csl, i) => ({
    ...list[i],
    csl: { ...csl, DOI: `10.5555/${i}` },
    confidence: 0.3,
    fromMarkup: ['DOI'],
  }));
  const spans = spansOf(first, { author: 'Voss, I.', title: 'Mud', date: '1987' });
  const corrected = applyCorrections(parsed, new Map([[first, { id: 'c', text: first, spans }]]));
  const author = [{ family: 'Voss', given: 'I.' }];

  it('builds the record anew, and keeps its id and what markup added', () => {
    const csl = { id: parsed[0].csl.id, author, title: 'Mud', DOI: '10.5555/0' };
    expect(corrected[0]).toMatchObject({ csl, spans, confidence: 1, correctionId: 'c' });
  });

  it('passes the names on to a dash', () => {
    expect(corrected[1]).toMatchObject({ csl: { author, title: 'Salt' }, confidence: 0.3 });
  });

  const withCorrection = (list: typeof parsed, correction: object) =>
    applyCorrections(list, new Map([[first, { id: 'c', text: first, spans, ...correction }]]));
  const values = { type: 'webpage', author: [{ literal: 'Voss Institute' }], DOI: null };

  it('sets and clears values, and passes them on to a dash', () => {
    const [edited, dash] = withCorrection(parsed, { values });
    expect(edited).toMatchObject({ csl: { type: 'webpage', title: 'Mud' }, fromUser: ['type', 'author', 'DOI'] });
    expect(['DOI' in edited.csl, edited.csl.author, dash.csl.author]).toEqual([false, values.author, values.author]);
  });

  it('keeps the fields whose labels did not change as they were shown', () => {
    const csl = { ...corrected[0].csl, author: [{ family: 'I.', given: 'Voss' }], volume: '19' };
    const shown = [{ ...parsed[0], csl, spans, fromMarkup: ['volume'] }];
    expect(withCorrection(shown, {})[0].csl).toEqual(csl);
    const undated = withCorrection(shown, { spans: spans.slice(0, 2) })[0].csl;
    expect(undated).toMatchObject({ author: csl.author, volume: '19' });
    expect(undated.issued).toBeUndefined();
  });

  it('can be taken back', () => {
    expect(applyCorrections(corrected, new Map())).toEqual(parsed);
    expect(applyCorrections(withCorrection(parsed, { values }), new Map())).toEqual(parsed);
  });
});

describe('learnFromCorrections', () => {
  it('scores each correction with a model that has not seen it', () => {
    // Each one says something else of the same style, so they can be learnt by heart but not from each other.
    const labels = ['series', 'genre', 'place', 'edition', 'extent'];
    const contrary = labels.map((label, i) => {
      const { text } = ARCHIVE_STYLE[i];
      return { text, spans: [{ label, start: 0, end: text.length }] };
    });
    const { labeller, report } = learnFromCorrections(shippedLabeller(), contrary);
    expect(report.after.words).toBeLessThan(0.2);
    expect(evaluateLabeller(labeller, contrary).wordAccuracy).toBeGreaterThan(report.after.words + 0.2);
  });
});
