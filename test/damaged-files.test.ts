/** However a file that users hand in is damaged, it is either usable or refused with one of our own errors. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { returnedReference } from '../app/server/schemas.js';
import { readConfig } from '../crawler/harvest/config.js';
import { applyCorrections, spanProblem } from '../src/learn/correct/corrections.js';
import { loadModel, parseReferences } from '../src/index.js';
import { FIELDS } from '../src/label/fields.js';
import { shippedLabeller } from '../src/label/shipped.js';
import { packageFile } from '../src/package-file.js';
import { parseConstraints } from '../src/learn/constraints/constraint-file.js';
import { expectationsOf } from '../src/learn/constraints/expectations.js';
import { evaluateLabeller } from '../src/learn/evaluation/evaluate.js';
import { textOfFile } from '../src/learn/formats/text-file.js';
import { parseLabelled, parseUnlabelled } from '../src/learn/formats/training-file.js';
import { damagedJson, damagedText, expectOwnErrors, jsonDamage } from './support/damage.js';
import { folderWith } from './support/folder.js';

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
