import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RefsiftError } from '../../../src/errors.js';
import { textOfFile } from '../../../src/learn/formats/text-file.js';
import { parseLabelled, parseUnlabelled } from '../../../src/learn/formats/training-file.js';
import { fieldsOf } from './works.js';

const TEXT = 'Käßner, M. Salt & Silt. 1997.';
const SPANS = [
  { label: 'author', start: 0, end: 10 },
  { label: 'title', start: 11, end: 23 },
  { label: 'date', start: 24, end: 29 },
];
const FIELDS = '<author>Käßner, M.</author> <title>Salt &amp; Silt.</title> <date>1997.</date>';
const JSON_LINE = JSON.stringify({ text: TEXT, spans: SPANS });
const FILES = {
  'JSON lines': `${JSON_LINE}\n`,
  'an indented JSON array': JSON.stringify([{ text: TEXT, csl: { title: '}"' }, spans: SPANS.toReversed() }], null, 2),
  "extract's output": `{"source":"a","error":"gone"}\n{"source":"b","document":{},"references":[${JSON_LINE}]}`,
  'padded tags':
    '# A comment\n\n<author> Käßner,  M. </author><title> Salt & <i>Silt</i>. </title> <date> 1997. </date>',
  'decomposed accents': FIELDS.normalize('NFD'),
  'decomposed accents that the offsets count': JSON.stringify({
    text: TEXT.normalize('NFD'),
    spans: SPANS.map(({ label, start, end }) => ({ label, start: start && start + 1, end: end + 1 })),
  }),
  'a list number': `[12] ${FIELDS}`,
  AnyStyle: `<?xml version="1.0"?>\n<dataset><sequence><citation-number>3.</citation-number>${FIELDS.replaceAll('> <', '><')}</sequence></dataset>`,
  TEI: `<TEI><teiHeader><bibl><title>Not one</title></bibl></teiHeader><listBibl><!-- x --><bibl>\n${FIELDS.replace(' M.', '<lb/>M.')}\n</bibl></listBibl></TEI>`,
};

describe('labelled files', () => {
  it.each(Object.entries(FILES))('reads %s', (_, text) => {
    expect(parseLabelled(text, 'f')).toMatchObject([{ text: TEXT, spans: SPANS }]);
  });

  it("names TEI's fields by their attributes", () => {
    const tei =
      '<bibl><title level="j" type="main">Tides</title> <biblScope type="vol">4</biblScope>:<biblScope unit="page">1-9</biblScope> <date type="published">2001</date> <idno type="DOI">10.1/x</idno></bibl>';
    expect(fieldsOf(parseLabelled(tei, 'f')[0])).toEqual([
      'title:j=Tides',
      'biblScope:volume=4',
      'biblScope:page=1-9',
      'date=2001',
      'idno:DOI=10.1/x',
    ]);
  });

  it('keeps a number that is labelled as a field', () => {
    expect(parseLabelled('<volume>12.</volume> <title>Tides</title>', 'f')[0].text).toBe('12. Tides');
  });

  it('warns when a text has been edited and its offsets have not', () => {
    const warnings: string[] = [];
    parseLabelled(JSON_LINE.replace('ß', 'sss'), 'f', (line) => warnings.push(line));
    expect(warnings).toEqual([expect.stringContaining('f:1: a span begins or ends inside a word')]);
  });

  it('warns of labels that differ only in case', () => {
    const warnings: string[] = [];
    parseLabelled(`${JSON_LINE}\n${JSON_LINE.replace('author', 'Author')}`, 'f', (line) => warnings.push(line));
    expect(warnings).toEqual(['f: the labels author and Author differ only in case, and count as two']);
  });

  it('leaves out references without labels, and says so', () => {
    const warnings: string[] = [];
    const references = parseLabelled(`${JSON_LINE}\n{"text":"x","spans":[]}`, 'f', (line) => warnings.push(line));
    expect([references.length, warnings]).toEqual([1, ['f:2: references without labels are left out (1 in all)']]);
  });

  it.each([
    ['UTF-16 with CRLF', Buffer.from(`\ufeff${FIELDS}\r\n`, 'utf16le')],
    [
      'a declared code page',
      Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?><bibl>${FIELDS}</bibl>`, 'latin1'),
    ],
  ])('reads %s', (_, bytes) => {
    expect(parseLabelled(textOfFile(bytes, 'f'), 'f')).toMatchObject([{ text: TEXT, spans: SPANS }]);
  });

  it.each([
    ['', 'f:1: the file is empty'],
    [TEXT, 'f:1: no labels found'],
    [`${JSON_LINE}\n{"text": "x", "spans": [}\n${JSON_LINE}`, 'f:2: the JSON that begins here is broken'],
    [`${JSON_LINE}\n\n{"title": "x"}`, 'f:3: a reference needs a "text"'],
    [JSON_LINE.normalize('NFD'), 'f:1: the text has decomposed accents (NFD), but its offsets count composed ones'],
    [`{"text":"Rene\u0301","spans":[{"label":"a","start":0,"end":4}]}`, 'f:1: the text has decomposed accents'],
    ['{"text":"abc"}', 'f:1: a labelled reference needs "spans"'],
    ['{"text":"abc","spans":[{"label":"a","start":1,"end":9}]}', 'f:1: span 1 runs from 1 to 9'],
    ['{"text":"abc","spans":[{"label":"a","start":"1","end":2}]}', 'f:1: span 1 needs a "label", and whole numbers'],
    ['{"text":"abc","spans":[{"label":"","start":0,"end":2}]}', 'f:1: "" is no label'],
    [
      '{"references":[{"text":"abc","spans":[{"label":"a","start":0,"end":2},{"label":"b","start":1,"end":3}]}]}',
      'f:1: reference 1: the spans of a and b overlap',
    ],
    [`${FIELDS}\n<author>A <title>B</title>`, 'f:2: <author> is not closed before <title>'],
    [`${FIELDS}\n<author>A`, 'f:2: <author> is not closed on its line'],
    [`${FIELDS}\nA</author>`, 'f:2: </author> closes nothing'],
    [`${FIELDS}\n${TEXT}`, 'f:2: the line has no tags'],
    [`<title>${'x'.repeat(20_001)}</title>`, 'f:1: the reference has 20001 characters'],
    ['<dataset>\n<sequence>\n<author>A</autor>', 'f:3: the XML is broken: </author> is expected'],
    ['<listBibl>\n<bibl><title>A & B</title></bibl>', 'f:2: the XML is broken: an & begins no entity'],
    ['<listBibl>\n<bibl><title>A</title></bibl>', 'f:2: the file ends inside <listBibl>'],
    ['<TEI><listBibl><biblStruct/></listBibl></TEI>', '<biblStruct> lacks the printed text'],
    [`${JSON_LINE}\n{"version":3}`, 'f:2: the line has version 3'],
  ])('names the line and the cause of fault %#', (text, message) => {
    expect(() => parseLabelled(text, 'f')).toThrow(message);
  });

  it('gives sound spans or a placed error, however a file is damaged', () => {
    const damage = fc.tuple(
      fc.constantFrom(...Object.values(FILES)),
      fc.nat(300),
      fc.nat(9),
      fc.string({ maxLength: 3 }),
    );
    const property = fc.property(damage, ([file, at, cut, insert]) => {
      let references;
      try {
        references = parseLabelled(file.slice(0, at) + insert + file.slice(at + cut), 'f');
      } catch (error) {
        return error instanceof RefsiftError && /^f:\d+: [^\n]+$/.test(error.message);
      }
      return references.every(({ text, spans }) =>
        spans.every(({ start, end }, i) => start >= (spans[i - 1]?.end ?? 0) && start < end && end <= text.length),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe('unlabelled files', () => {
  it.each([`1. ${TEXT}`, `{"text":"${TEXT}"}`, FIELDS, FILES.AnyStyle])('reads the text of %s', (file) => {
    expect(parseUnlabelled(file, 'f')).toEqual([{ text: TEXT }]);
  });

  it('refuses a page', () => {
    expect(() => parseUnlabelled('<!doctype html><title>A</title>', 'f')).toThrow('f:1: this is a page');
  });
});
