import { HEADING_WORD, looksLikeHeading } from '../list/features.js';
import { isSetOff, type FlowLine } from './flow.js';
import { hasSameSize, isBold } from './line.js';

const LARGER = 1.12;
const MOST_NAMING_WORDS = 5;
/** "4.1 " or "IV. " */
const SECTION_NUMBER = /^[\dIVX.]{1,6} /;
/** "Appendix A. " */
const APPENDIX_LABEL = /^(?:appendix|annexe?|anhang|ap[eéê]ndice|anexo|приложение) [\dA-ZА-Я]{1,4}[.:] /iu;

/** "References" or "7. Literatur", in whatever type. */
export function namesList({ text }: FlowLine): boolean {
  if (text.length > 60 || !HEADING_WORD.test(text) || !looksLikeHeading(text)) return false;
  const name = text.replace(SECTION_NUMBER, '');
  return name.split(' ').length <= MOST_NAMING_WORDS && !/^\p{Ll}|[,;]$/u.test(name);
}

/** A short line that is set off from the text above, and larger, bolder or in capitals. */
export function isHeading(flow: readonly FlowLine[], index: number, bodySize: number): boolean {
  const line = flow[index];
  const { size } = line;
  const text = line.text.replace(APPENDIX_LABEL, '');
  if (text.length > 200 || line.gaps > 1) return false;
  const [above, below] = [flow[index - 1] as FlowLine | undefined, flow.at(index + 1)];
  const isLarge = size > LARGER * bodySize;
  if (
    size > 1.3 * bodySize &&
    (isSetOff(line) || !above || !hasSameSize(above, line)) &&
    /\p{L}{2}/u.test(text) &&
    looksLikeHeading(text.slice(0, 80))
  )
    return true;
  const isLarger = below !== undefined && size > LARGER * below.size;
  const standsOut = isBold(line) || (isLarger && isLarge) || (/\p{Lu}{4}/u.test(text) && text === text.toUpperCase());
  const endsAbove = !above || above.right < above.margin - 2 * above.size || /[.:]$/.test(above.text);
  const isApart = line.spaceAbove === undefined ? endsAbove || isLarger : isSetOff(line);
  if (namesList(line)) return text.endsWith('.') ? standsOut && isApart : isApart || (standsOut && endsAbove);
  return standsOut && isApart && /\p{L}/u.test(text) && !/^\p{Ll}|[.,;-]$/u.test(text) && looksLikeHeading(text);
}
