import type { Metadata } from '../../../document/document.js';
import type { Statement } from '../../../document/statement.js';
import { squash } from '../../../squash.js';
import { HAS_YEAR } from '../../../words/years.js';
import type { Candidate } from '../../segment/candidates.js';

/** A shorter title, such as "Mars", is part of many others. */
const MIN_TITLE_LENGTH = 25;
const TITLE_OPENING = 60;

/** Tests a text for the page's own journal, volume and first page. */
function sourceTest({ journal, volume, pages }: Statement): ((text: string) => boolean) | undefined {
  const numbers = [volume, pages?.split('-')[0]];
  if (!journal || !numbers.every((number) => /^\w{1,10}$/.test(number ?? ''))) return undefined;
  const place = new RegExp(`\\b${numbers[0]}\\b.{1,30}?(?<![\\w(–-])${numbers[1]}\\b`);
  return (text) => text.includes(journal) && place.test(text);
}

/** The work that a document is, to compare its candidates with. */
export class OwnWork {
  private readonly title: string;
  /** A word of the title, which is quicker to look for. */
  private readonly titleWord: RegExp | undefined;
  private readonly doi: string | undefined;
  private readonly hasOwnSource: ((text: string) => boolean) | undefined;
  private readonly year: number;
  private readonly naming = new Map<Candidate, boolean>();

  constructor({ work, titles, isScholarly }: Metadata) {
    this.doi = work.identifier?.find((id) => id.startsWith('doi:'))?.slice('doi:'.length);
    this.hasOwnSource = sourceTest(work);
    const written = work.title ?? titles.at(0)?.split(/ [|–—-] /)[0] ?? '';
    this.title = squash(written).slice(0, TITLE_OPENING);
    const [longest] = (written.slice(0, TITLE_OPENING).match(/[a-z]{4,}/g) ?? []).sort((a, b) => b.length - a.length);
    this.titleWord = longest ? new RegExp(longest, 'i') : undefined;
    // Other pages go on being edited after the date that they state.
    this.year = isScholarly ? Number(HAS_YEAR.exec(work.date ?? '')?.[0]) : NaN;
  }

  /** Whether the text holds the page's own title, DOI or place in its journal, as a "how to cite" line does. */
  isThisPage(text: string): boolean {
    if (this.doi !== undefined && text.includes(this.doi)) return true;
    if (this.hasOwnSource?.(text)) return true;
    if (this.title.length < MIN_TITLE_LENGTH || this.titleWord?.test(text) === false) return false;
    return squash(text).includes(this.title);
  }

  namesThisPage(candidate: Candidate): boolean {
    let names = this.naming.get(candidate);
    if (names === undefined) this.naming.set(candidate, (names = this.isThisPage(candidate.entry.text)));
    return names;
  }

  isOwnDoi(identifier: string): boolean {
    return this.doi !== undefined && identifier.endsWith(this.doi);
  }

  /** By how many years it is older than the page, or NaN. */
  ageOf({ entry }: Candidate): number {
    return this.year - Number(HAS_YEAR.exec(entry.text)?.[0]);
  }
}
