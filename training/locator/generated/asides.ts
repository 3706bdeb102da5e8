import type { Dice } from './html.js';
import { fillPattern, type Values } from './look-alikes.js';

/** Lines between a bibliography's heading and its first entry. The patterns are those of `fillPattern`. */
const BEFORE_LIST = [
  'Download references (RIS, BibTeX)',
  'Showing 1-#0 of ## references. Sort by: order of appearance, year',
  'Select all. Export, print or e-mail the selected items.',
  'Papers of particular interest, published within the period of review, have been highlighted.',
  'This list was made automatically, and may contain errors. Please report them.',
  'An asterisk marks the studies that were included in the analysis.',
  'Note: only the works that are cited above are listed here. A fuller list (%) can be had from the author.',
  'Last checked on 1# March %',
];

/** Some pages set these as the last item of their list. */
const NOTICES = [
  '© % {publisher}.',
  '© % {publisher}. All rights reserved.',
  'Except where it is noted otherwise, all content of this article is under a Creative Commons 4.0 licence.',
];

/** Lines that follow a bibliography with no heading of their own. */
const AFTER_LIST = [
  ...NOTICES,
  'Copyright © % {author}. This is an open-access article distributed under the terms of the Creative Commons Attribution License (CC BY).',
  '© % by the authors. Licensee {publisher}, {place}.',
  'Published by {publisher} on behalf of the Society, %.',
  'Received: 1# January %; Accepted: # June %; Published online: 2# July %.',
  'Recebido em ##/0#/%¶Aprovado em ##/0#/%',
  'Recibido: 1# de mayo de %. Aceptado: # de junio de %.',
  'Manuscript received May 1#, %; revised August #, %.',
  'Keywords: {short}, {short}, {short}, {short}',
  'Edited by: {name}, University of {place}, {place}',
  'Reviewed by:¶{author}, {place} University, USA¶{name}, Institute of {short}, Germany',
  '*Correspondence: {author}, Department of {short}, University of {place}, {place} #####. e-mail: {name}@example.org',
  'Address for correspondence:¶{author}¶Rua {name}, ###, apto ##¶#####-### {place}¶E-mail: {name}@example.org',
  '{name} received the Ph.D. degree in {short} from {place} University in %, and is now a professor there.',
  'Conflict of interest: the authors declare none.',
  'Funding: {publisher}, grant no. ######, %.',
  'Figure #. {title}. Scale bar, ## µm.',
  'Supplementary Table S#. {title} (XLSX, ## KB)',
  'Volume ##, Issue #, March %, Pages ###-###',
  'Last updated on # March % by {name}.',
  'Text: {name}. Photos: {name}, {publisher}',
  '<a href="/">Back to the home page</a>',
  'This article is based on the doctoral thesis of {author}, presented to the University of {place} in %.',
  'Presented in part at the {container}, {place}, 1#–2# May %.',
  '† Electronic supplementary information available: {short}. See DOI: 10.5555/c#x#####',
  '{journal} %;##:###-###. DOI: 10.5555/j.####',
  'Translated by {author}',
  '* Paper presented at the {container}, {place}, %.',
  'Part of the thesis "{title}", {publisher}, {place}, %.',
  'An earlier version appeared in {journal} ## (%).',
  'Show all ## references',
  'Dr. phil. {name} {name}, {name}strasse ##, D-##### {place}.¶E-Mail: {name}@example.org',
  'For more on {short} from %-%, see the other pages of this site.',
];

/** What a review's authors say of an entry, on the next line. */
const ON_ENTRY = [
  'The first study of {short}, extended by {name} et al. (%).',
  'A thorough review of {short} and {short}.',
  'This paper shows that {short} depends on {short}; see also [##].',
  '... as was reported for {short} ({name}, %; {name} et al., %) ...',
];

export const noteOnEntry = (values: Values, dice: Dice): string => fillPattern(dice.pick(ON_ENTRY), '', values, dice);

export const withNotice = (list: string, values: Values, dice: Dice): string =>
  list.replace(/<\/[ou]l>$/, (end) => `<li>${fillPattern(dice.pick(NOTICES), '', values, dice)}</li>${end}`);

const AFFILIATIONS = [
  'Department of {short}, University of {place}, {place} #####, {place}',
  '{publisher}, Institute of {short} (UMR ####), F-##### {place}, France',
  'School of {short}, {name} University, ## {name} Road, {place}, U.K.',
  'Present address: {name} Laboratory, P.O. Box ####, {place}, USA.',
];

/** An article's byline. Its affiliations are numbered and linked to, as references are. */
export function byline(values: Values, dice: Dice): string {
  const places = dice.times(1, 6, () => fillPattern(dice.pick(AFFILIATIONS), '', values, dice));
  const names = places.map((_, i) => `${fillPattern('{name}', '', values, dice)}<a href="#a${i}">${i + 1}</a>`);
  const items = places.map((place, i) => `<li id="a${i}"><sup>${i + 1}</sup> ${place}</li>`);
  return `<p>${names.join(', ')}</p><ul>${items.join('')}</ul>`;
}

function lines(patterns: readonly string[], most: number, values: Values, dice: Dice): string {
  const tag = dice.oneOf('p|p|div');
  return dice
    .times(1, most, () => `<${tag}>${fillPattern(dice.pick(patterns), '<br>', values, dice)}</${tag}>`)
    .join('');
}

export const linesBeforeList = (values: Values, dice: Dice): string => lines(BEFORE_LIST, 1, values, dice);
export const linesAfterList = (values: Values, dice: Dice): string => lines(AFTER_LIST, 4, values, dice);
