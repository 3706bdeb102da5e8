import sax from 'sax';
import { LineError, STYLE_TAGS, type FileEntry } from './entry.js';

type Attributes = Record<string, string | undefined>;

interface Dialect {
  /** The element that holds one reference. Its children are the fields. */
  entry: string;
  labelOf(element: string, attributes: Attributes): string;
  /** What stands between two fields that touch. */
  separator: string;
}

const UNIT_NAMES = new Map([
  ['vol', 'volume'],
  ['pp', 'page'],
]);

const DIALECTS: Record<'anystyle' | 'tei', Dialect> = {
  anystyle: { entry: 'sequence', labelOf: (element) => element, separator: ' ' },
  tei: {
    entry: 'bibl',
    labelOf(element, { level, unit, type }) {
      const kind = element === 'title' ? level : element === 'date' ? undefined : (unit ?? type);
      return kind ? `${element}:${UNIT_NAMES.get(kind) ?? kind}` : element;
    },
    separator: '',
  },
};

/** AnyStyle's `<sequence>` elements, or the `<bibl>` elements of GROBID's training files. */
export function readXml(text: string, format: keyof typeof DIALECTS): FileEntry[] {
  const dialect = DIALECTS[format];
  const parser = sax.parser(true);
  const entries: FileEntry[] = [];
  const open: string[] = [];
  let entry: FileEntry | undefined;
  let [entryDepth, fieldDepth, headerDepth] = [0, 0, 0];

  const addText = (content: string): void => {
    if (entry) entry.pieces[entry.pieces.length - 1].text += content;
  };
  parser.ontext = parser.oncdata = addText;
  parser.onopentag = ({ name, attributes }): void => {
    const depth = open.push(name);
    const element = name.slice(name.indexOf(':') + 1);
    if (element === 'teiHeader') headerDepth ||= depth;
    if (headerDepth > 0) return;
    if (!entry) {
      if (element === dialect.entry) [entry, entryDepth] = [{ line: parser.line + 1, pieces: [{ text: '' }] }, depth];
    } else if (element === dialect.entry) {
      throw new LineError(entry.line, `<${element}> is not closed before the next one, at line ${parser.line + 1}`);
    } else if (element === 'lb' || element === 'pb') {
      addText(' ');
    } else if (fieldDepth === 0 && !STYLE_TAGS.has(element)) {
      fieldDepth = depth;
      entry.pieces.push({ text: '', label: dialect.labelOf(element, attributes as Attributes) });
    }
  };
  parser.onclosetag = (): void => {
    if (open.length === headerDepth) headerDepth = 0;
    if (entry && open.length === fieldDepth) {
      fieldDepth = 0;
      entry.pieces.push({ text: dialect.separator });
    }
    if (entry && open.length === entryDepth) {
      entries.push(entry);
      entry = undefined;
    }
    open.pop();
  };
  parser.onerror = ({ message }): void => {
    throw new LineError(parser.line + 1, `the XML is broken: ${causeOf(message.split('\n')[0], open.at(-1))}`);
  };
  parser.write(text);
  if (open.length > 0) throw new LineError(parser.line + 1, `the file ends inside <${open.at(-1)}>`);
  parser.close();
  return entries;
}

function causeOf(message: string, innermost?: string): string {
  if (/entity/i.test(message)) return 'an & begins no entity; write it as &amp;';
  if (/close tag/i.test(message) && innermost) return `</${innermost}> is expected`;
  return message[0].toLowerCase() + message.slice(1);
}
