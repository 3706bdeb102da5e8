/** Knows the pages that come with "200 OK" but are not what was asked for: notices, and pages that are cut short. */
import type { PageAnalysis } from '../../src/analyse.js';
import { squashed } from '../../src/link/text.js';
import { MAINTENANCE_NOTICE, NOT_FOUND_NOTICE } from '../../src/words/notices.js';
import { completeness } from '../fetch/body.js';
import { FetchError } from '../fetch/failure.js';
import { NotFound } from './visit.js';

/** A whole line, or a title's part beside the site's name. */
const whole = (phrases: string): RegExp => new RegExp(`^(?:(?:oops|sorry)\\W{1,3})?(?:${phrases})[.!…]{0,3}$`, 'i');
const NOT_FOUND_LINE = whole(NOT_FOUND_NOTICE);
const MAINTENANCE_LINE = whole(MAINTENANCE_NOTICE);
const MAINTENANCE_TEXT = new RegExp(MAINTENANCE_NOTICE, 'i');
const TITLE_SEPARATOR = / [|–—·-] /;
/** A page with more text or links than this that speaks of maintenance only announces it. */
const NOTICE_MAX_CHARACTERS = 600;
const NOTICE_MAX_LINKS = 2;
/** In a longer page, only the title is believed. */
const HEADING_MAX_CHARACTERS = 2000;

/** The failure that a page stands for, by its wording. */
export function noticeOf({ title, textStart, textLength, isWork, links, page }: PageAnalysis): FetchError | undefined {
  if (isWork) return undefined;
  const titleParts = title.split(TITLE_SEPARATOR);
  // A lone "404" in the text may be a page number.
  const lines = textLength <= HEADING_MAX_CHARACTERS ? textStart.split('\n').filter((line) => line !== '404') : [];
  const notFound = [...titleParts, ...lines].find((line) => NOT_FOUND_LINE.test(line));
  if (notFound) return new NotFound({ reason: 'not-found', message: `the page says "${notFound}"` });
  const isBare =
    textLength <= NOTICE_MAX_CHARACTERS && links.length <= NOTICE_MAX_LINKS && page.references.length === 0;
  const maintenance =
    titleParts.find((part) => MAINTENANCE_LINE.test(part)) ??
    (isBare ? MAINTENANCE_TEXT.exec(`${title}\n${textStart}`)?.[0] : undefined);
  return maintenance ? new FetchError('unavailable', `the site shows a notice ("${maintenance}")`) : undefined;
}

const OPENS_DOCUMENT = /<(?:html|body)[\s>]/i;
const CLOSES_DOCUMENT = /<\/(?:html|body)/i;
const CONTAINER_END = /<\/(?:div|ol|ul|dl|table|section|article|main)>/i;
const TAG = /<[^<>]*>/g;
const END_BYTES = 4096;
/** Enough of a reference to know it by. */
const START_LETTERS = 8;

/** How a page's HTML ends, if not with the end tag of the document that it opens. */
export function endingOf(body: Buffer, lastReference?: string): 'cut' | 'unclosed' | undefined {
  if (CLOSES_DOCUMENT.test(body.toString('latin1', Math.max(0, body.length - END_BYTES)))) return undefined;
  if (!OPENS_DOCUMENT.test(body.toString('latin1', 0, END_BYTES))) return undefined;
  const state = completeness(body);
  if (state !== 'cut') return state === 'whole' ? undefined : 'unclosed';
  const rest = body.toString('utf8').split(CONTAINER_END).at(-1) ?? '';
  return squashed(rest.replace(TAG, ' ')).includes(squashed(lastReference).slice(0, START_LETTERS))
    ? 'cut'
    : 'unclosed';
}
