/** However a file that users hand in is damaged, it is either usable or refused with one of our own errors. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { returnedReference } from '../app/server/schemas.js';
import { readConfig } from '../crawler/harvest/config.js';
import { applyCorrections, spanProblem } from '../src/learn/correct/corrections.js';
import { extractFile, loadModel, parseReferences } from '../src/index.js';
import { FIELDS } from '../src/label/fields.js';
import { shippedLabeller } from '../src/label/shipped.js';
import { packageFile } from '../src/package-file.js';
import { parseConstraints } from '../src/learn/constraints/constraint-file.js';
import { expectationsOf } from '../src/learn/constraints/expectations.js';
import { evaluateLabeller } from '../src/learn/evaluation/evaluate.js';
import { textOfFile } from '../src/learn/formats/text-file.js';
import { parseLabelled, parseUnlabelled } from '../src/learn/formats/training-file.js';
import { damagedJson, damagedText, expectOwnErrors, expectOwnRejections, jsonDamage } from './support/damage.js';
import { docxOf, FIELD_END, fieldStart, heading, paragraph, runs } from './support/docx.js';
import { folderWith } from './support/folder.js';
import { JATS_ARTICLE } from './support/jats.js';
import { column, PDF_PROSE, PDF_WORKS, pdfOf, wrap } from './support/pdf.js';
import { readPdfFile } from '../src/read/pdf/pages.js';
import { documentOf } from '../src/read/pdf/read.js';

if (process.env.FUZZ) vi.setConfig({ testTimeout: 0 });

const fixture = (name: string) => readFileSync(packageFile(`fixtures/formats/${name}`));
const LIST = [
  'K. Farrow. Mud and tides. Coastal Letters, 12: 33-41, 1999.',
  '———. Salt. Leeds: Reed, 2004.',
  'Ibid., 7.',
];

it('reads or refuses a training file', () => {
  const fields = '<author>Käßner, M.</author> <title level="a">Salt &amp; <i>Silt</i>.</title><lb/><date>1997.</date>';
  const samples = [
    String(fixture('corrections-1.jsonl')),
    JSON.stringify({ source: 'a', references: parseReferences(LIST).map(({ text, spans }) => ({ text, spans })) }),
    '# Two\n[1] <author>Lee, A.</author> <title>Tides</title>.\n<marker>2.</marker> <date>2001</date>',
    `<?xml version="1.0" encoding="UTF-8"?>\n<dataset><sequence>${fields}</sequence></dataset>`,
    `<TEI><teiHeader><bibl/></teiHeader><listBibl><bibl>${fields}</bibl></listBibl></TEI>`,
  ];
  const pieces = [
    ...'<>/&"{}[]\\\n\r\0 ',
    '&#0;',
    '&#xD800;',
    '&#x110000;',
    '\\n',
    '<![CDATA[',
    '<!--',
    '<constructor>',
    ' __proto__="x"',
  ];
  expectOwnErrors(fc.tuple(damagedText(samples, pieces), fc.boolean()), 600, ([file, isLabelled]) => {
    const text = textOfFile(Buffer.from(file), 'f');
    if (!isLabelled) return parseUnlabelled(text, 'f');
    const references = parseLabelled(text, 'f');
    for (const { text, spans } of references) expect(spanProblem(spans, text.length)).toBeUndefined();
    return evaluateLabeller(shippedLabeller(), references);
  });
});

async function expectSoundSpans(file: Buffer) {
  for (const { text, spans } of (await extractFile(file)).references)
    expect(spanProblem(spans, text.length)).toBeUndefined();
}

it('reads or refuses a PDF', async () => {
  const list = column(['# References', ...wrap(PDF_WORKS.slice(0, 3), { later: 3 })], { y: 300 });
  const sample = pdfOf([[...column(PDF_PROSE), { ...list[0], link: [0, 300] }, ...list.slice(1)]], { isPacked: false });
  const pieces = [
    ' 0 ',
    ' -1 ',
    '99999999',
    '1e9',
    ' 1 0 R ',
    '<<',
    '>>',
    '[',
    '(',
    ' Tm ',
    ' ET ',
    ' 0 0 0 0 0 0 cm ',
  ];
  await expectOwnRejections(damagedText([sample.toString('latin1')], pieces, 8), 100, (text) =>
    expectSoundSpans(Buffer.from(text, 'latin1')),
  );
});

it('lays out any text, wherever a PDF draws it', async () => {
  const texts = [
    '1',
    '2',
    '^1^',
    'a^1^',
    '^1^ Mud',
    '[3]',
    '-',
    'Table 1.',
    'References',
    'www.a.org/',
    ...PDF_PROSE,
    ...PDF_WORKS,
  ];
  const drawn = fc.record({
    text: fc.constantFrom(...texts),
    x: fc.constantFrom(20, 60, 70, 300),
    y: fc.nat(20).map((row) => 40 + 11 * row),
    size: fc.constantFrom(0.01, 6, 9, 9, 9, 14, 90),
    bold: fc.boolean(),
  });
  // The reader's own errors would hide a fault in the layout, so none is allowed.
  const pages = fc.array(fc.array(drawn, { maxLength: 25, size: 'max' }), { minLength: 1, maxLength: 4 });
  await expectOwnRejections(pages, 100, async (content) => {
    const { text, blocks } = documentOf(
      await readPdfFile(pdfOf(content)).catch(({ message }) => expect.unreachable(message)),
    ).document;
    expect(blocks.map(({ start, end }) => text.slice(start, end)).join('\n')).toBe(text);
  });
});

it('reads or refuses a Word file', async () => {
  const item = {
    type: 'book',
    title: 'Salt',
    author: [{ family: 'Farrow' }],
    issued: { 'date-parts': [[2004]] },
    page: '3-4',
  };
  const bodyWith = (citation: string) =>
    paragraph(
      `${fieldStart(`ADDIN ZOTERO_ITEM ${citation}`)}${runs('[1]')}${FIELD_END}<w:r><w:footnoteReference w:id="1"/></w:r>`,
    ) +
    heading('References') +
    paragraph(fieldStart('ADDIN ZOTERO_BIBL') + runs(LIST[0]), '<w:numPr><w:numId w:val="1"/></w:numPr>') +
    paragraph(runs(LIST[1]) + FIELD_END);
  const citation = { citationItems: [{ itemData: item }] };
  const footnotes = `<w:footnote w:id="1">${paragraph(runs(LIST[2]))}</w:footnote>`;
  const sample = bodyWith(JSON.stringify(citation));
  const files = fc.oneof(
    jsonDamage().map((damage) => docxOf(bodyWith(damagedJson(citation, damage)), { footnotes })),
    damagedText([sample], [FIELD_END, '<w:br/>', '<w:p/>', '&#0;', '"']).map((body) => docxOf(body, { footnotes })),
    damagedText([docxOf(sample).toString('latin1')], ['\0', '\xff\xff\xff\xff']).map((text) =>
      Buffer.from(text, 'latin1'),
    ),
  );
  await expectOwnRejections(files, 200, expectSoundSpans);
});

it('reads or refuses JATS', async () => {
  const pieces = [
    '<ref/>',
    '<label/>',
    '<fn><p>a</p></fn>',
    '<name/>',
    '<break/>',
    '<mixed-citation/>',
    '&#0;',
    '&constructor;',
    '&',
  ];
  const inserted = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(...pieces)).map(([place, piece]) => {
    const at = JATS_ARTICLE.indexOf('<', place % JATS_ARTICLE.length);
    return JATS_ARTICLE.slice(0, at) + piece + JATS_ARTICLE.slice(at);
  });
  await expectOwnRejections(fc.oneof(inserted, damagedText([JATS_ARTICLE], pieces)), 200, (text) =>
    expectSoundSpans(Buffer.from(text)),
  );
});

it('reads or refuses constraints', () => {
  const { read, parts } = shippedLabeller();
  const readings = LIST.map((text) => read({ text }));
  const pieces = [
    ...'=|,.#\n ',
    '..',
    ' -> ',
    ' and ',
    ' not ',
    ' with ',
    ' else ',
    '1e999',
    '-1',
    'NaN',
    'constructor',
  ];
  expectOwnErrors(damagedText([String(fixture('constraints-1.txt'))], pieces), 600, (text) => {
    const setting = { tags: parts.first.labels, lexicon: parts.lexicon, keywords: [] };
    for (const { targets } of expectationsOf(parseConstraints(text, 'f'), readings, setting).expectations) {
      for (const { low, high } of targets) expect(low >= 0 && low <= high && high <= 1).toBe(true);
    }
  });
});

it('reads or refuses a config', () => {
  const [sample, file] = [String(fixture('config-1.json')), join(folderWith(), 'config.json')];
  const values = damagedText(
    ['30 6 * * MON', '0 0 1-5/2 L * 1#2', '@daily', 'Europe/Berlin', 'a/{job}.bib'],
    [...'*/-,#LW?0 {}$\n', '${X}'],
  );
  const configs = fc.oneof(
    damagedText([sample], [...'"{}[],:\\\n', '\\n', '\\u0000', '${X}', '"__proto__":1,']),
    jsonDamage(values).map((damage) => damagedJson(JSON.parse(sample), damage)),
    values.map((value) => sample.replace('"0 3 * * *"', () => JSON.stringify(value))),
  );
  expectOwnErrors(configs, 300, (text) => {
    writeFileSync(file, text);
    readConfig(file);
  });
});

it.each(['crf', 'pfst', 'hmm'])('parses with a %s model or refuses it', (engine) => {
  const [first, header, ...arrays] = gunzipSync(fixture(`parser-1-${engine}.model.gz`))
    .toString('latin1')
    .split('\n');
  const [{ checksum, content }, file] = [JSON.parse(header), join(folderWith(), 'model')];
  expectOwnErrors(
    jsonDamage(fc.oneof(fc.nat(64), fc.constantFrom('i8', 'i32', 'f32', 'crf', 'hmm'))),
    100,
    (damage) => {
      const damaged = `{"checksum":"${checksum}","content":${damagedJson(content, damage)}}`;
      writeFileSync(file, [first, damaged, ...arrays].join('\n'), 'latin1');
      for (const { text, spans, confidence } of parseReferences(LIST, { model: loadModel(file), nBest: 2 })) {
        expect(spanProblem(spans, text.length)).toBeUndefined();
        expect(confidence).toSatisfy((chance: number) => chance >= 0 && chance <= 1);
      }
    },
  );
});

it('applies any corrections to any list that the server accepts, and takes them back', () => {
  const parsed = parseReferences(LIST).map((reference) => ({ ...reference, fromMarkup: ['title', 'issued'] }));
  const cuts = fc.array(fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 12 }), fc.constantFrom(...FIELDS)));
  expectOwnErrors(fc.tuple(jsonDamage(), fc.nat(LIST.length - 1), cuts), 300, ([damage, index, lengths]) => {
    const list = returnedReference.array().safeParse(JSON.parse(damagedJson(parsed, damage))).data ?? parsed;
    const { text } = list[index];
    let end = 0;
    const spans = lengths
      .map(([gap, length, label]) => ({ label, start: end + gap, end: (end += gap + length) }))
      .filter((span) => span.end <= text.length);
    const corrected = applyCorrections(list, new Map([[text, { id: 'c', text, spans }]]));
    expect(corrected[index]).toMatchObject({ spans, confidence: 1 });
    expect(applyCorrections(corrected, new Map())).toEqual(list);
  });
});
