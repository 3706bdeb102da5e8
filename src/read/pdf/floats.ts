/** Tables and figures, which may stand in the middle of a sentence or of a reference. */
import { isSetOff, type FlowLine } from './flow.js';
import { namesList } from './headings.js';
import { commonest } from './line.js';

/** "Table 2.", "Fig. S1 Map" or "表1", but not the "Table 2 shows" of a sentence. */
const CAPTION =
  /^(?:Supplementa(?:ry|l) )?(?:T(?:ab|AB)(?:le|LE|elle|ela|ELA|la|LA|leau|ella|el)?|F(?:ig|IG)(?:ure|URE|ura|URA|uur)?|Abb(?:ildung)?|[QC]uadro|Gr[aá]fico|Scheme|Таблица|Рис(?:унок)?|[表図图圖표]|그림)\.? ?(?:[A-Z]?\d{1,3}(?:[.-]\d{1,3})?|[IVX]{1,5})(?: ?[.:|–—-]| \P{Ll}|$)/u;
const FEWEST_ROWS = 3;
const LINES_LOOKED_AT = 3;

export function withoutFloats(flow: readonly FlowLine[]): FlowLine[] {
  const usualLength = commonest(
    flow,
    ({ text }) => Math.round(text.length / 10) * 10,
    ({ text }) => text.length,
  );
  const isLong = (line: FlowLine): boolean => line.text.length > Math.min(45, 0.7 * usualLength);
  const ahead = (index: number): FlowLine[] => flow.slice(index, index + LINES_LOOKED_AT);
  const resumesText = (index: number): boolean => {
    const line = flow[index];
    if (!isSetOff(line, 0.6)) return false;
    const lines = ahead(index).filter(({ column }) => column === line.column);
    return (
      lines.some(isLong) &&
      lines.every(({ gaps }) => gaps === 0) &&
      (isLong(line) || !isSetOff(lines[1]) || namesList(line))
    );
  };
  const opensTable = (index: number): boolean =>
    flow[index].gaps >= 2 && ahead(index).filter(({ gaps }) => gaps >= 2).length === FEWEST_ROWS;

  const kept: FlowLine[] = [];
  for (let i = 0; i < flow.length;) {
    const line = flow[i];
    const isCaption = isSetOff(line) && CAPTION.test(line.text);
    if (isCaption) {
      // A figure's labels come before its caption.
      const isLabel = (above?: FlowLine): boolean =>
        above?.page === line.page && !isLong(above) && isSetOff(above) && above.size <= line.size && !namesList(above);
      while (isLabel(kept.at(-1))) kept.pop();
      do i++;
      while (flow[i]?.page === line.page && !resumesText(i));
    } else if (opensTable(i)) {
      while (flow[i]?.page === line.page && flow[i].gaps > 0) i++;
    } else {
      kept.push(flow[i++]);
      continue;
    }
    // The space under a float says nothing of whether a paragraph starts.
    if (i < flow.length) flow[i].spaceAbove = undefined;
  }
  return kept;
}
