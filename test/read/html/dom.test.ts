import fc from 'fast-check';
import { html, parse, type DefaultTreeAdapterTypes as Dom } from 'parse5';
import { describe, expect, it } from 'vitest';
import { parseHtml } from '../../../src/read/html/dom.js';
import { childrenOf, type DomNode } from '../../../src/read/html/tree/tree.js';

// The attributes of SVG and MathML keep the names that they are written with.
const opening = (name: string, namespace: string, attrs: { name: string; value: string }[]) =>
  `<${namespace.slice(-3)} ${name} ${JSON.stringify(attrs.map((attr) => (namespace === html.NS.HTML ? attr : attr.value)))}>`;

const ours = (node: DomNode): string =>
  node.tagName === null
    ? node.value
    : `${opening(node.tagName, node.namespace, node.attrs)}${childrenOf(node).map(ours).join('')}</>`;

function theirs(node: Dom.ChildNode): string {
  if (!('tagName' in node)) return 'value' in node ? node.value : '';
  const { childNodes } = 'content' in node ? node.content : node;
  return `${opening(node.tagName, node.namespaceURI, node.attrs)}${childNodes.map(theirs).join('')}</>`;
}

const tags = (names: string) => names.split(' ').flatMap((name) => [`<${name}>`, `</${name}>`]);
const TEXT = [' ', '\n', '\r\n', 'a b ', 'é😀', '&eacute;', '&#10;', '&notit', '&', '<'];

const SOUPS = {
  markup: [
    ...TEXT,
    ...tags('p B script title textarea style svg pre'),
    ...'<a|<i |</i|</|>|/|"|\'|=|x|É|id| ID=1|href="x?a=1&amp;b&copy=2"|<!|<?|<!--|-->|--!>|-|<![CDATA[|]]>'.split('|'),
    ...'<SCRIPT |</script|</TITLE |<plaintext>|<br/>'.split('|'),
  ],
  blocks: [
    ...TEXT,
    ...tags('p div ul li dl dd h1 h2 span a b i nobr button form pre noscript x-y br img meta'),
    '<!---->',
  ],
  tables: [
    ...TEXT,
    ...tags('table tbody tr td th caption select option p b a div template svg'),
    '<input type=hidden>',
    '<meta>',
  ],
  foreign: [
    ...TEXT,
    ...tags('svg g foreignObject desc math mi mrow mglyph annotation-xml p b a span table td clipPath'),
    ...['<g/>', '<svg/>', '<mi/>', '<a viewbox=1>', '<font color=red>', '<annotation-xml encoding="text/html">'],
  ],
};

const STARTS = [
  '',
  '<body>',
  '<!DOCTYPE html><body><p>',
  '<!doctype HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN"><p>',
  "<!DOCTYPE html\n PUBLIC '-//W3C//DTD HTML 4.01 Transitional//EN'\n 'http://a'><p>",
  '<!DOCTYPE html SYSTEM "about:legacy-compat"><p>',
  '<!DOCTYPE html PUBLIC><p>',
  '<!DOCTYPE><p>',
  '<body><table><tr><td>',
  '<head><meta><link>',
  '<table><tbody><svg><tbody>',
  `<body>${'<div>'.repeat(70)}`,
];

describe('parseHtml', () => {
  it.each(Object.entries(SOUPS))('builds the tree that parse5 alone builds from a soup of %s', (_, pieces) => {
    const soups = fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' });
    fc.assert(
      fc.property(fc.constantFrom(...STARTS), soups, (start, soup) => {
        const page = start + soup.join('');
        const expected = parse(page, { scriptingEnabled: false }).childNodes.map(theirs).join('');
        expect(ours(parseHtml(page))).toBe(expected);
        expect(ours(parseHtml(Buffer.from(page)))).toBe(expected);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
