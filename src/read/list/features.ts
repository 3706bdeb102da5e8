/** What tells the first line of an entry from the rest: its own look, the line above, and the habits of the list. */
import { combine, hashText } from '../../sequence/hash.js';
import { type Sequence, SequenceBuilder } from '../../sequence/sequence.js';
import { firstOrder, type Topology } from '../../sequence/topology.js';
import { type Layout, type Look, tally } from './layout.js';
import type { Line } from './lines.js';

/** An entry that has shown its year is likelier to be over, so the lines after that have a label of their own. */
export const LINE_LABELS = ['first', 'beforeYear', 'afterYear', 'heading'] as const;
export type LineLabel = (typeof LINE_LABELS)[number];

export function lineTopology(): Topology {
  return firstOrder(LINE_LABELS, { edgeClasses: 4 });
}

export const HEADING_WORD =
  /r[eé]f[eé]r[eêé]n|bibliogra|literat|littérat|works (?:cited|consulted)|sources|quellen|fuentes|fontes|reading|notes|citations|publications|kaynak|piśmiennictwo|литератур|источник|文[献獻]|문헌/i;

/** "4.1 ", "IV. " or "５．" */
const SECTION_NUMBER = /^(?:[\dIVXA-Z.]{1,6} |[\d０-９]{1,2}．)/;
/** Punctuation between fields, in Western or East Asian type, an address, or numbers. */
const SIGN_OF_ENTRY = /\S[,;.] |\S[，；．。]\s?\S|\/|\d\D+\d|\d{5}/;

const builder = new SequenceBuilder();

export function lineFeatures(lines: readonly Line[], { looks, marked, indents }: Layout): Sequence {
  const share = (holds: (look: Look, i: number) => boolean): number => looks.filter(holds).length / looks.length;
  const widths = looks.map((look, i) => look.width + lines[i].indent);
  const margin = widths.toSorted((a, b) => a - b)[Math.floor(widths.length * 0.9)];
  const openings = tally(looks.map((look) => look.opening.slice(0, 3)));
  const closings = tally(looks.map((look) => look.closing.slice(0, 2)));

  const size = band(lines.length, [2, 3, 5, 10]);
  const numbering = band(
    share((_, i) => marked[i]),
    [0.01, 0.12],
  );
  const spacing = band(
    share((_, i) => i === 0 || lines[i].isSpaced),
    [0.12, 0.6, 0.95],
  );
  const justified = band(
    share((_, i) => widths[i] > margin * 0.88 && widths[i] < margin * 1.1),
    [0.25, 0.35, 0.5],
  );
  const dated = band(
    share((look) => look.year > 0),
    [0.4, 0.6, 0.75, 0.9],
  );
  const ragged = band(
    share((look) => /^[a.,)]/.test(look.opening) && !look.startsWithName),
    [0.01, 0.05, 0.12],
  );
  const wrapping = (ragged * 5 + dated) * 2 + Number(margin > 135);
  const isIndented = Number(indents.some(Boolean));

  looks.forEach((look, i) => {
    const above = looks[i - 1] as Look | undefined;
    const below = looks[i + 1] as Look | undefined;
    let template = 0;
    const add = (...values: (number | boolean | string | undefined)[]): void => {
      let hash = ++template;
      for (const value of values)
        hash = combine(hash, typeof value === 'string' ? hashText(value) : Number(value ?? -1));
      builder.add(hash);
    };
    // A line breaks only where the next word would not have fitted.
    const fill = above
      ? band((widths[i - 1] + 1 + look.firstWord.length) / margin, [0.5, 0.75, 0.88, 0.97, 1.02, 1.25, 1.6])
      : -1;
    const [opening, closing] = [look.opening, above?.closing ?? ''];
    const mayBeHeading = looksLikeHeading(lines[i].text);
    builder.next(Number(!!above?.year) * 2 + Number(look.year > 0));

    add(numbering, marked[i], look.marker === '');
    add(numbering, marked[i], lines[i].isSpaced, mayBeHeading);
    add(numbering, marked[i - 1], above?.opening === '');
    add(indents[i], numbering, mayBeHeading);
    add(indents[i], indents[i - 1]);
    add(spacing, lines[i].isSpaced, size > 2, numbering, isIndented);
    add(wrapping, numbering, isIndented);
    add(wrapping, fill);
    add(justified, fill, size);
    add(fill, closing[0]);
    add(band(margin, [45, 70, 100, 135, 200]), size, justified);
    add(band(above?.width ?? 0, [15, 40, 70, 105, 140, 200]), dated);
    for (const length of [1, 2, 3, 5]) add(opening.slice(0, length));
    for (const length of [1, 2, 3, 4]) add(closing.slice(0, length));
    add(band(above?.width ?? 0, [130, 170]), band(look.width, [40, 130]), opening[0], numbering);
    add(closing.slice(0, 2), opening.slice(0, 2));
    add(look.firstWord.toLowerCase());
    add(above?.lastWord.toLowerCase());
    add(above?.isUnclosed, closing[0]);
    add(look.startsWithName, look.year, above?.year, below?.year);
    add(look.startsWithName, above?.startsWithName, below?.startsWithName, dated);
    add(
      look.startsWithName,
      band((openings.get(opening.slice(0, 3)) ?? 0) / lines.length, [0.04, 0.1, 0.2, 0.4]),
      size,
    );
    add(closing[0], band((closings.get(closing.slice(0, 2)) ?? 0) / lines.length, [0.04, 0.1, 0.2, 0.4]), size);
    add(band(look.width, [8, 20, 35]), band(look.width / margin, [0.4, 0.8]), look.closing[0], look.startsWithName);
    add(mayBeHeading, Math.min(i, 2), mayBeHeading && HEADING_WORD.test(lines[i].text), look.closing[0] === '.');
    add(mayBeHeading, lines[i].isSpaced, lines[i + 1]?.isSpaced, closing[0] === '.', look.closing[0], !below);
  });
  return builder.finish();
}

/** Only such a line may be left out as a heading. */
export function looksLikeHeading(text: string): boolean {
  if (text.length > 80) return false;
  return /^#{1,6} /.test(text) || !SIGN_OF_ENTRY.test(text.replace(SECTION_NUMBER, ''));
}

function band(value: number, limits: readonly number[]): number {
  let index = 0;
  while (index < limits.length && value >= limits[index]) index++;
  return index;
}
