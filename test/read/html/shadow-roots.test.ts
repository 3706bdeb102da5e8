import { expect, it } from 'vitest';
import { readPage } from '../../../src/read/html/read.js';

it.each([
  ['a declared root', '<div><template shadowrootmode="open"><p>a</p></template></div>', 'a'],
  ["an MHTML file's root", '<div><template shadowmode="closed"><p>a</p></template></div>', 'a'],
  ['a plain template', '<div><template><p>a</p></template>b</div><template shadowrootmode=""></template>', 'b'],
  [
    'named slots, a default one and a fallback',
    `<x-a><i slot="two">2</i> 3 <template shadowrootmode="open"><slot name="one">1</slot> <slot name="two">no</slot>
     <slot></slot></template><b slot="none">unseen</b></x-a>`,
    '1 2 3',
  ],
  [
    'a slot that is passed on to an inner root',
    `<x-a><template shadowrootmode="open">1 <x-b><template shadowrootmode="open">2 <slot></slot> 4</template>
     <slot></slot></x-b></template>3</x-a>`,
    '1 2 3 4',
  ],
])('reads %s as a browser shows it', (_name, html, text) => expect(readPage(html).document.text).toBe(text));
