import { RefsiftError } from '../../errors.js';
import { groupBy } from '../../group-by.js';
import { tokenise } from '../../label/tokens.js';
import { splitMarker, splitMarkers } from '../../read/list/marker.js';
import { splitList } from '../../read/list/split.js';
import { fieldOf } from '../../record/aliases.js';
import type { Span, StyledText } from '../../reference.js';
import { placeOf, type LabelledReference, type TrainingFormat } from '../labelled.js';
import { LineError, type FileEntry } from './entry.js';
import { readJson } from './json.js';
import { readTagged } from './tagged.js';
import { readXml } from './xml.js';

const LONGEST_TRAINING_REFERENCE = 20_000;

/** "author", "container-title" or "title:j". */
const LABEL = /^\p{L}[\p{L}\p{N}_:. -]{0,59}$/u;

/** The first pattern that a file matches gives its format. */
const FORMATS: readonly [TrainingFormat, RegExp][] = [
  ['json', /^\s*(?:\[\s*)?\{\s*"/],
  ['anystyle', /<sequence[\s>]/],
  ['tei', /<(?:\w{1,20}:)?(?:bibl|listBibl|TEI|tei)[\s>]/],
  ['tagged', /^(?!\s*<[?!])[^]*?<\/\p{L}[\p{L}\p{N}_:-]{0,59}>/u],
];

function formatOf(text: string): TrainingFormat | undefined {
  return FORMATS.find(([, pattern]) => pattern.test(text))?.[0];
}

/** The labelled references in a file's text, whose format is told by its content. `file` is for messages. */
export function parseLabelled(text: string, file: string, onWarning?: (message: string) => void): LabelledReference[] {
  return namingFile(file, () => {
    const format = formatOf(text);
    if (!format) {
      const formats = 'JSON lines with spans, tags such as <author>…</author>, AnyStyle XML or GROBID TEI';
      throw new LineError(1, text.trim() === '' ? 'the file is empty' : `no labels found; give ${formats}`);
    }
    const references = entriesOf(text, format, true).map((entry): LabelledReference => {
      const { line, doc } = entry;
      return { ...withoutMarker(assemble(entry)), doc, origin: { file, line, format } };
    });
    const labelled = references.filter(({ spans }) => spans.length > 0);
    if (labelled.length === 0) {
      const hint = text.includes('<biblStruct') ? '; <biblStruct> lacks the printed text, so give <bibl> elements' : '';
      throw new LineError(1, `the file holds no labelled reference${hint}`);
    }
    const bare = references.filter(({ spans }) => spans.length === 0);
    if (bare.length > 0) {
      onWarning?.(`${placeOf(bare[0])}references without labels are left out (${bare.length} in all)`);
    }
    const shifted = format === 'json' ? labelled.filter(cutsWord) : [];
    if (shifted.length > 0) {
      const cause = 'a span begins or ends inside a word; was the text changed without its offsets?';
      onWarning?.(`${placeOf(shifted[0])}${cause} (${shifted.length} in all)`);
    }
    const twins = labelsAlikeButForCase(labelled);
    if (twins) onWarning?.(`${file}: the labels ${twins.join(' and ')} differ only in case, and count as two`);
    return labelled;
  });
}

/** A plain list, or the texts of any format that `parseLabelled` reads. */
export function parseUnlabelled(text: string, file: string): StyledText[] {
  return namingFile(file, () => {
    const format = formatOf(text);
    if (/^\s*<(?:!doctype html|html)/i.test(text))
      throw new LineError(1, 'this is a page; give what extract finds in it');
    // A list that is copied from a page may have some markup, and still be no training file.
    const isPlain = !format || (format === 'tagged' && !text.includes('</title>') && !text.includes('</author>'));
    const entries = isPlain
      ? splitList(text)
      : splitMarkers(entriesOf(text, format, false).map((entry) => joined(entry).text));
    const usable = entries.filter(({ text }) => text !== '' && text.length <= LONGEST_TRAINING_REFERENCE);
    if (usable.length === 0) throw new LineError(1, 'the file holds no reference');
    return usable.map(({ text }) => ({ text }));
  });
}

function entriesOf(text: string, format: TrainingFormat, withSpans: boolean): FileEntry[] {
  if (format === 'json') return readJson(text, withSpans);
  return format === 'tagged' ? readTagged(text) : readXml(text, format);
}

function cutsWord({ text, spans }: LabelledReference): boolean {
  const edges = spans.flatMap(({ start, end }) => [start, end]);
  return tokenise(text).some(({ start, end }) => edges.some((edge) => edge > start && edge < end));
}

function labelsAlikeButForCase(references: readonly LabelledReference[]): string[] | undefined {
  const labels = new Set(references.flatMap(({ spans }) => spans.map(({ label }) => label)));
  return groupBy([...labels], (label) => label.toLowerCase()).find((alike) => alike.length > 1);
}

function namingFile<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof LineError || cause instanceof RefsiftError)) throw cause;
    const place = cause instanceof LineError ? `${file}:${cause.line}` : file;
    throw new RefsiftError('training-data', `${place}: ${cause.message}`, { cause });
  }
}

function assemble(entry: FileEntry): LabelledReference {
  const reference = joined(entry);
  const { length } = reference.text;
  if (length > LONGEST_TRAINING_REFERENCE) {
    throw new LineError(
      entry.line,
      `the reference has ${length} characters, and the limit is ${LONGEST_TRAINING_REFERENCE}`,
    );
  }
  const odd = reference.spans.find(({ label }) => !LABEL.test(label));
  if (odd) {
    const name = JSON.stringify(odd.label.slice(0, 70));
    throw new LineError(entry.line, `${name} is no label: a label is a letter and up to 59 letters, digits or _:.-`);
  }
  return reference;
}

/** The text as `parse` would see it: composed, with single spaces, and none at a span's edges. */
function joined({ pieces }: FileEntry): LabelledReference {
  const spans: Span[] = [];
  let text = '';
  let isAfterSpace = false;
  for (const piece of pieces) {
    const spaced = piece.text.normalize('NFC').replace(/\s+/g, ' ');
    const value = spaced.trim();
    isAfterSpace ||= spaced.startsWith(' ');
    if (value === '') continue;
    if (isAfterSpace && text !== '') text += ' ';
    if (piece.label !== undefined)
      spans.push({ label: piece.label.normalize('NFC').trim(), start: text.length, end: text.length + value.length });
    text += value;
    isAfterSpace = spaced.endsWith(' ');
  }
  return { text, spans };
}

/** A parser is given entries whose markers have been taken off, so it has to learn from such entries. */
function withoutMarker(reference: LabelledReference): LabelledReference {
  const { text, spans } = reference;
  const isMarked = spans[0]?.start === 0 && fieldOf(spans[0].label) === 'marker';
  const shift = text.length - splitMarker(text, isMarked).text.length;
  const kept = isMarked && spans[0].end <= shift ? spans.slice(1) : spans;
  if (kept.some(({ start }) => start < shift)) return reference;
  return {
    text: text.slice(shift),
    spans: kept.map(({ label, start, end }) => ({ label, start: start - shift, end: end - shift })),
  };
}
