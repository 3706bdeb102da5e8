import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { RefsiftError } from '../../../src/errors.js';
import { analysePage } from '../../../src/analyse.js';
import { extractReferences } from '../../../src/extract.js';
import { article, each, TEXTS } from '../../locate/works.js';

const ACCENTED = 'Müller J, Lefèvre É. Größe und Maß der Dünen – ein Überblick. Küstenforschung. 2011;9:12-19.';
const pageWith = (head: string) =>
  article(
    `<p>It was shown before <a href="#r2">[2]</a>.</p><h2>References</h2>
    <ol class="references">${each((w) => `<li id="r${w.n}"><a name="n${w.n}"></a>${w.text}</li>`)}<li>${ACCENTED}</li></ol>`,
    `<script src="site.js"></script>${head}`,
  );
const PAGE = pageWith('');

describe('a page gives the same records', () => {
  const expected = extractReferences(PAGE);

  it('when it is read rightly to begin with', () => {
    expect(expected.references.map(({ text }) => text)).toEqual([...TEXTS, ACCENTED]);
    expect(expected.references[1].contexts).toHaveLength(1);
  });

  it.each(['utf8', 'utf16le', 'windows-1252', 'macintosh'])('in %s, whatever it or its header declares', (encoding) => {
    const labels = [undefined, 'utf-8', 'iso-8859-1', 'utf-16', 'windows-1251', 'no-such-set'];
    for (const label of labels) {
      const declaring = pageWith(label ? `<meta charset="${label}">` : '');
      expect(extractReferences(iconv.encode(declaring, encoding))).toEqual(expected);
      expect(extractReferences(iconv.encode(PAGE, encoding), { charset: label })).toEqual(expected);
    }
  });

  it('with any of its tags and attributes in capitals', () => {
    fc.assert(
      fc.property(fc.infiniteStream(fc.boolean()), (choices) => {
        const html = PAGE.replace(/<\/?\w+| \w+="/g, (name) => (choices.next().value ? name.toUpperCase() : name));
        expect(extractReferences(html)).toEqual(expected);
      }),
      { seed: 1, numRuns: 20 },
    );
  });

  it('as XHTML, where an empty element closes itself', () => {
    const opening = '<?xml version="1.0" encoding="UTF-8"?>\n<html xmlns="http://www.w3.org/1999/xhtml">';
    const xhtml = PAGE.replace('<!doctype html><html>', opening).replace(/"><\/(?:a|script)>/g, '"/>');
    expect(xhtml).toContain('<script src="site.js"/>');
    expect(extractReferences(Buffer.from(xhtml))).toEqual(expected);
  });
});

it('warns of a block that is too long to be a reference', () => {
  const warningsFor = (authors: number) => analysePage(PAGE.replace('Müller J', 'Okafor B, '.repeat(authors))).warnings;
  expect(warningsFor(3000)).toEqual([]);
  expect(warningsFor(10_001)).toEqual([expect.stringMatching(/over 100,000 characters/)]);
});

describe('a damaged page', () => {
  const sample = readFileSync('fixtures/sample-article.html');
  const markup = fc.constantFrom(
    ...['<table>', '<svg>', '<select>', '<template>', '<frameset>', '<plaintext>', '<!--', '</html>', '<pre>', '"'],
    ...['<a href="#%">', '<a href="https://doi.org/%E0">', '&#xd800;', '<meta name=citation_reference content="=;">'],
    ...['null', '[[]]', '{"@type":"Book","author":[null,{}],"citation":[0,[]],"isPartOf":1}'].map(
      (json) => `<script type="application/ld+json">${json}</script>`,
    ),
  );
  const insertion = fc.oneof(
    fc.uint8Array({ maxLength: 6 }),
    markup.map((text) => Buffer.from(text)),
  );
  const edit = fc.tuple(fc.nat(sample.length), fc.nat(80), insertion);
  const damaged = fc
    .array(edit, { minLength: 1, maxLength: 12 })
    .map((edits) =>
      edits.reduce(
        (bytes, [at, lost, added]) => Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + lost)]),
        sample,
      ),
    );

  function outcomeOf(bytes: Uint8Array) {
    try {
      return analysePage(bytes, { withBlocks: true });
    } catch (error) {
      if (error instanceof RefsiftError) return error.message;
      throw error;
    }
  }

  it('gives a result or an error of our own, and the same one whatever was read in between', () => {
    const numRuns = 60 * Number(process.env.FUZZ ?? 1);
    fc.assert(
      fc.property(damaged, fc.oneof(damaged, fc.uint8Array()), (page, other) => {
        const first = outcomeOf(page);
        outcomeOf(other);
        expect(outcomeOf(page)).toEqual(first);
      }),
      { seed: 1, numRuns },
    );
  });
});
