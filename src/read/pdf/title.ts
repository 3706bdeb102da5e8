/** What the first page's type says of the work itself. The header model has the last word. */
import { findIdentifiers } from '../../record/identifiers.js';
import { squash } from '../../squash.js';
import type { FlowLine } from './flow.js';
import { hasSameSize, isBold, type Line } from './line.js';

/** A thesis or a working paper may have a cover before its title page. */
const FRONT_PAGES = 3;
const MOST_TITLE_LINES = 6;
const FEWEST_TITLE_WORDS = 3;
/** In font sizes, from baseline to baseline. */
const WIDEST_LEADING = 2.3;
/** What programs put into the title property, in place of a title. */
const NO_TITLE = /\.\w{2,4}$|^(?:untitled|microsoft )|^\S*$|\d\.\.\d/i;

export function statedTitle(property: string): string | undefined {
  return NO_TITLE.test(property.trim()) ? undefined : property.trim();
}

const textOf = (lines: readonly Line[]): string => lines.map(({ text }) => text).join(' ');

/** Whether a line goes on from the one above, in the same type. */
export function isSetAlike(above: FlowLine, line: FlowLine): boolean {
  return (
    line.column === above.column &&
    hasSameSize(above, line) &&
    isBold(above) === isBold(line) &&
    line.baseline - above.baseline < WIDEST_LEADING * line.size
  );
}

/** The lines that the file's properties give as its title, or else the largest words that could be one. */
export function titleLines(flow: readonly FlowLine[], bodySize: number, stated = ''): FlowLine[] {
  const runs: FlowLine[][] = [];
  for (let i = 0; i < flow.length && flow[i].page < flow[0].page + FRONT_PAGES; i++) {
    if (i > 0 && isSetAlike(flow[i - 1], flow[i])) runs[runs.length - 1].push(flow[i]);
    else runs.push([flow[i]]);
  }
  const candidates = runs.filter((lines) => {
    const words = textOf(lines).match(/\p{Lo}{2}|\p{L}{2,}/gu)?.length ?? 0;
    return lines.length <= MOST_TITLE_LINES && words >= FEWEST_TITLE_WORDS;
  });
  const wanted = squash(stated);
  const named = candidates.filter((lines) => wanted !== '' && squash(textOf(lines)) === wanted);
  const standing = candidates.filter(([line]) => line.size > 1.1 * bodySize || (isBold(line) && line.size >= bodySize));
  const pool = named.length > 0 ? named : standing.filter(([line]) => line.page === standing[0][0].page);
  // A journal's name may be as large as the title, but is shorter.
  const worth = (lines: readonly Line[]): number => lines[0].size * Math.min(60, textOf(lines).length) ** 0.4;
  return pool.reduce((best, lines) => (worth(lines) > worth(best) ? lines : best), pool[0] ?? []);
}

/** A DOI with at most a label or the journal's name beside it. One in a reference has more before it. */
const MOST_BEFORE_DOI = 70;

/** The DOI that a first page prints, in its margins as often as not. */
export function ownDoi(firstPage: readonly Line[]): string | undefined {
  const dois = firstPage.flatMap(({ text }) =>
    text.includes('10.')
      ? findIdentifiers(text).filter(({ kind, start }) => kind === 'DOI' && start < MOST_BEFORE_DOI)
      : [],
  );
  // One that a line's end has cut is the start of a whole one.
  const [shortest, ...others] = dois.map(({ value }) => value).sort((a, b) => a.length - b.length);
  const longest = others.at(-1) ?? shortest;
  return others.every((doi) => doi.startsWith(shortest) && longest.startsWith(doi)) && !/[-/._]$/.test(longest ?? '')
    ? longest
    : undefined;
}
