/** The notes of a title page, which tell of the authors and of the article itself. */
import { HAS_YEAR } from '../words/years.js';

/** An e-mail address, "Corresponding author", "© 2024", or "Accepted 3 May 2024". */
const ABOUT_ARTICLE =
  /\w@[\w-]{1,60}\.[a-z]|\bCorrespond(?:ing author|ence(?: to)?:)|© ?\d{4}|\b(?:Received|Accepted):? (?:\d\d? [A-Z][a-z]{2,8}|[A-Z][a-z]{2,8} \d\d?,) \d{4}|contributed equally/;
const INSTITUTION = /\b(?:Univers(?:i[tdaä]|y)|D[eé]part[ae]?ment|Facul[td]|Institut|School of|Laborato|Hospital)/;
/** "…, Edinburgh, UK": an address ends in a place, and a citation in a number or a title. */
const ENDS_IN_PLACE = /, [A-Z][^,\d]{1,30}[.;]?$/;
const CITES = /[“”"«»]|\b(?:cit|[Ii]bid|supra)\b/;
/** "(London: Verso, 2005)" or "14, no. 2 (2003): 101", unless the note tells how to cite the article itself. */
const OTHER_WORK = /\([^():]{2,40}: [^():]{2,60}, \d{4}\)|\d \(\d{4}\): \d/;
const OWN_CITATION = /\bcit(?:e|ation)\b/i;
/** A longer note may cite works as well. */
const LONGEST = 1000;

export function isFrontMatter(text: string): boolean {
  if (text.length > LONGEST || (OTHER_WORK.test(text) && !OWN_CITATION.test(text))) return false;
  if (ABOUT_ARTICLE.test(text)) return true;
  const isAddress = INSTITUTION.test(text) && ENDS_IN_PLACE.test(text) && text.split(',').length > 2;
  return isAddress && !HAS_YEAR.test(text) && !CITES.test(text);
}
