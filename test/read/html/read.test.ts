import { describe, expect, it } from 'vitest';
import { readPage } from '../../../src/read/html/read.js';

const read = (html) => readPage(html).document;

describe('readPage', () => {
  it.each([
    ['<p>One <i>two</i>\n three<br>four</p>five', 'One two three|four|five'],
    ['<pre>a  b\n c</pre>', 'a b|c'],
    ['<p style="white-space: pre-line">a\nb</p>', 'a|b'],
    ['a<script>b</script><style>c</style><template>d</template><svg><text>e</text></svg>', 'a'],
    ['<span style="display:block">a</span>b<div style="DISPLAY: inline">c</div>', 'a|bc'],
    ['<span data-refsift-display="block">a</span>b <div data-refsift-display="inline">c</div>', 'a|b c'],
    ['<p>a <span hidden>aside</span>b</p><p>c</p>', 'a b|c|aside'],
    ['<p>a <span class="sr-only">(opens a window)</span>b</p>', 'a b'],
    ['<abbr class="journal">Lancet</abbr><span class="year">2006</span>', 'Lancet 2006'],
    ['<span>Geoderma</span><span>1997</span>', 'Geoderma 1997'],
    ['<i>Acta Bot.</i><b>44</b>', 'Acta Bot. 44'],
    ['<span>Kry</span><span>ssanov</span> CO<sub class="x">2</sub>', 'Kryssanov CO2'],
    ['Mu&shy;\u0308ller&nbsp;&nbsp;J', 'Müller J'],
    ['<?xml version="1.0"?><html><head><script src="a"/></head><body><p>a</p></body></html>', 'a'],
    ['<html xmlns="x"><title/><p><a id="x" />a<b/> b<svg><a/></svg></p><textarea/>c', 'a b|c'],
  ])('reads %j', (html, blocks) => {
    expect(read(html).text.replaceAll('\n', '|')).toBe(blocks);
  });

  it('keeps italics, bold and links', () => {
    const page = read('<p>a <em>b <b>c</b></em> <a href="/d">d</a> <span style="font-style:italic">e</span>');
    const runs = page.blocks[0].styles.map(({ style, start, end, href }) => [style, page.text.slice(start, end), href]);
    expect(runs).toEqual([
      ['italic', 'b c', undefined],
      ['bold', 'c', undefined],
      ['link', 'd', '/d'],
      ['italic', 'e', undefined],
    ]);
  });

  it('knows what is hidden', () => {
    const page = read('<p hidden>a<p data-refsift-display="none">b<p class="hidden" data-refsift-display="block">c');
    expect(page.blocks.map(({ firstGroup }) => firstGroup.hiddenBy !== undefined)).toEqual([true, true, false]);
  });
});
