import type { Head } from '../../read/html/head.js';
import { squash } from '../../read/html/squash.js';
import type { Candidate, Layout } from '../candidates.js';

const YEAR = /\b(?:19|20)\d\d\b/;
/** A shorter title, such as "Mars", is part of many others. */
const MIN_TITLE_LENGTH = 25;
const TITLE_OPENING = 60;

const doiOf = (head: Head): string | undefined =>
  /10\.\d{4,9}\/\S+/.exec(head.first('citation_doi', 'dc.identifier', 'prism.doi') ?? '')?.[0];

export const isArticle = (head: Head): boolean =>
  head.first('citation_title') !== undefined || doiOf(head) !== undefined;

/** Tests a text for the page's own journal, volume and first page. */
function sourceTest(head: Head): ((text: string) => boolean) | undefined {
  const journal = head.first('citation_journal_title');
  const numbers = [head.first('citation_volume'), head.first('citation_firstpage')];
  if (!journal || !numbers.every((number) => /^\w{1,10}$/.test(number ?? ''))) return undefined;
  const place = new RegExp(`\\b${numbers[0]}\\b.{1,30}?(?<![\\w(–-])${numbers[1]}\\b`);
  return (text) => text.includes(journal) && place.test(text);
}

/** What the page as a whole tells about its candidates. */
export class PageFacts {
  /** Whether the page has a scholarly article's metadata. Such pages name their reference lists. */
  readonly isArticle: boolean;
  private readonly title: string;
  /** A word of the title, which is quicker to look for. */
  private readonly titleWord: RegExp | undefined;
  private readonly doi: string | undefined;
  private readonly hasOwnSource: ((text: string) => boolean) | undefined;
  private readonly year: number;
  private readonly naming = new Map<Candidate, boolean>();

  constructor(
    readonly layout: Layout,
    head: Head,
  ) {
    const title = head.first('citation_title', 'dc.title');
    const date = head.first('citation_publication_date', 'citation_date', 'citation_online_date', 'dc.date');
    this.doi = doiOf(head);
    this.hasOwnSource = sourceTest(head);
    this.isArticle = isArticle(head);
    const written = title ?? head.first('og:title') ?? head.title.split(/ [|–—-] /)[0];
    this.title = squash(written).slice(0, TITLE_OPENING);
    const [longest] = (written.slice(0, TITLE_OPENING).match(/[a-z]{4,}/g) ?? []).sort((a, b) => b.length - a.length);
    this.titleWord = longest ? new RegExp(longest, 'i') : undefined;
    this.year = Number(YEAR.exec(date ?? '')?.[0]);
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
    return this.year - Number(YEAR.exec(entry.text)?.[0]);
  }
}
