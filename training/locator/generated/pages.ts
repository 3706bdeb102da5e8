import type { LabelledReference } from '../../../src/learn/labelled.js';
import { Token, countTokens } from '../../../src/locate/classify/features/token-counts.js';
import { totalOf } from '../../../src/locate/classify/features/words.js';
import { seededRandom } from '../../../src/random.js';
import type { LabelledPage } from '../pages.js';
import { Dice } from './html.js';
import { PageWriter } from './page-writer.js';

/** Running text of the training pages, to stand between generated lists. */
function proseOf(pages: readonly LabelledPage[]): string[] {
  return pages.flatMap((page) => {
    const listed = [...page.references, ...page.optional].join(' ');
    const texts = Array.from(page.html.matchAll(/<p(?: [^<>]{0,200})?>([^<]{80,900})<\/p>/g), ([, text]) => text);
    const isProse = (text: string): boolean =>
      totalOf(countTokens(text), Token.prose) > text.length / 80 && !listed.includes(text.slice(20, 45));
    return texts.filter(isProse).slice(0, 12);
  });
}

/** Pages that set `lists` out in many layouts, among prose and lists that only look like them. */
export function generatePages(
  lists: readonly LabelledReference[][],
  realPages: readonly LabelledPage[],
  options: { count: number; seed: number },
): LabelledPage[] {
  const dice = new Dice(seededRandom(options.seed));
  const prose = proseOf(realPages);
  let next = 0;
  return Array.from({ length: options.count }, (_, i) => {
    const writer = new PageWriter(() => lists[next++ % lists.length], prose, dice);
    const html = writer.write();
    const id = `generated-${i}`;
    return { id, set: 'generated', site: id, family: id, html, references: writer.references, optional: [] };
  });
}
