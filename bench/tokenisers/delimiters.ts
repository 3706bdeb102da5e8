import type { Token } from '../../src/label/tokens.js';
import type { Tokeniser } from './reader.js';

const word = (alternatives: string): string => `(?<![\\p{L}\\p{N}])(?:${alternatives})`;

/** The delimiters of Ohta et al., by their labels, with their Japanese counterparts. The first that matches counts. */
const DELIMITERS = {
  DED: `(?:\\([Ee]ds?\\.\\)|${word('[Ee]ds?\\.|editors\\b')}) ?|[（(]編[)）]|編`,
  DAND: `${word('and\\b')} ?`,
  DN: `${word('[Nn]os?\\.')} ?|号`,
  DPP: `${word('pp?\\.')} ?|頁`,
  DV: `${word('[Vv]ol\\.')} ?|巻`,
  DE: ',?”,? ?|,"(?: |$)|(?<=\\S)"',
  DS: '[“"]',
  DZS: '[「『]',
  DZE: '[」』]',
  DC: ', ',
  DCO: ',',
  DZCO: '[，、]',
  D: '[.．。]',
  DSP: '\\s',
} as const;

export type Delimiter = keyof typeof DELIMITERS;

const LABELS = Object.keys(DELIMITERS) as Delimiter[];
const STICKY = LABELS.map((label) => new RegExp(DELIMITERS[label], 'uy'));

/** The label of the delimiter that a token starts with, if it does. */
export function delimiterAt(text: string, { start }: Token): Delimiter | undefined {
  return LABELS.find((_, i) => {
    STICKY[i].lastIndex = start;
    return STICKY[i].test(text);
  });
}

/** Each delimiter is a token, and so is what lies between two of them. */
function splittingAt(labels: readonly Delimiter[]): Tokeniser {
  const pattern = new RegExp(labels.map((label) => DELIMITERS[label]).join('|'), 'gu');
  return (text) => {
    const cuts = [0];
    for (const { 0: found, index } of text.matchAll(pattern)) cuts.push(index, index + found.length);
    cuts.push(text.length);
    return cuts.slice(1).flatMap((end, i) => (end > cuts[i] ? [{ start: cuts[i], end }] : []));
  };
}

/** Cuts too often: "B. Quill" is four tokens. */
export const delimiterSet1 = splittingAt(LABELS);

/** Without the full stop and the space. It cuts too seldom where a style parts its fields by those. */
export const delimiterSet2 = splittingAt(LABELS.filter((label) => label !== 'D' && label !== 'DSP'));
