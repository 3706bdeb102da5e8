import { extractReferences, type ExtractOptions } from '../../src/index.js';

/** An article whose sentence "Claim number N stands." calls its note N. */
export function article(notes: string[], after = '', heading = '<h2>Notes</h2>'): string {
  const calls = notes.map((_, i) => `Claim number ${i + 1} stands.<sup><a id="c${i}" href="#f${i}">${i + 1}</a></sup>`);
  const items = notes.map((text, i) => `<li id="f${i}">${text} <a href="#c${i}">↩</a></li>`);
  return `<!doctype html><title>Mills</title><h1>Mills</h1><p>${calls.join(' ')}</p>${heading}<ol>${items.join('')}</ol>${after}`;
}

export const cited = (notes: string[], after?: string, options?: ExtractOptions) =>
  extractReferences(article(notes, after), options);

export const BOOK = 'Helen Varga, <i>Mills of the Lower Danube</i> (Oxford: Clarendon Press, 1994)';
export const ESSAY = 'Owen Prichard, “Grain and Credit in Wallachia,” <i>Rural History</i> 14, no. 2 (2003): 101–29';

export const ENTRIES = [
  'Okafor, N., & Lind, P. (2011). Water rights on a shared river. <i>Journal of Agrarian Change</i>, 11(2), 140–162.',
  'Prichard, O. (2003a). Grain and credit in Wallachia. <i>Rural History</i>, 14(2), 101–129.',
  'Prichard, O. (2003b). Millers as lenders. <i>Economic History Review</i>, 56(1), 30–55.',
  'Tanaka, H., Brandt, S., & Moreau, C. (2016). Weirs and fish. <i>Environment and History</i>, 22(4), 501–530.',
  'Varga, H. (1994). <i>Mills of the lower Danube</i>. Oxford: Clarendon Press.',
];
export const BIBLIOGRAPHY = `<h2>Bibliography</h2>${ENTRIES.map((entry) => `<p>${entry}</p>`).join('')}`;
