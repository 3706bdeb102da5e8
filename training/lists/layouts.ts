/** Lays references out as people paste and save them. */
import { pick, type Random } from '../../src/random.js';

/** A list as text, and what each of its lines is. */
export interface LaidOutList {
  text: string;
  roles: ('first' | 'more' | 'other')[];
}

export interface Layout {
  /** In characters, or `Infinity` for one entry a line. */
  width: number;
  /** Lines are as uneven as in proportional type, and words are hyphenated. */
  isTypeset: boolean;
  marker?: string;
  indent: 'none' | 'hanging' | 'first';
  /** Where blank lines stand. */
  spacing: 'none' | 'entries' | 'some' | 'lines';
  hasHeading: boolean;
  hasSubheadings: boolean;
}

const MARKERS = ['[#] ', '[#] ', '#. ', '#. ', '#.\t', '# ', '(#) ', '#) ', '• ', '- ', '* ', '#.\n', '[#]\n', '#\n'];
const HEADINGS = [
  'References',
  'References',
  'Bibliography',
  'Works Cited',
  'Literature cited',
  'Reference list',
  'References and notes',
  'Further reading',
  'Sources',
  'Literatur',
  'Literaturverzeichnis',
  'Bibliographie',
  'Références bibliographiques',
  'Referências',
  'Bibliografía',
  'Список литературы',
  '参考文献',
  '참고문헌',
];
const SUBHEADINGS = [
  'Primary sources',
  'Secondary literature',
  'Books',
  'Journal articles',
  'Websites',
  'Chapter 2',
  'Week 3',
  'Reports and theses',
  'Internetquellen',
  'B',
  '2019',
];

export function drawLayout(random: Random): Layout {
  const isWrapped = random() < 0.6;
  return {
    width: isWrapped ? pick([40, 50, 60, 66, 72, 72, 76, 80, 80, 90, 100, 120], random) : Infinity,
    isTypeset: isWrapped && random() < 0.4,
    marker: random() < 0.3 ? pick(MARKERS, random) : undefined,
    indent: isWrapped && random() < 0.3 ? pick(['hanging', 'hanging', 'hanging', 'first'], random) : 'none',
    spacing: random() < 0.3 ? pick(['entries', 'entries', 'entries', 'entries', 'some', 'lines'], random) : 'none',
    hasHeading: random() < 0.4,
    hasSubheadings: random() < 0.08,
  };
}

export function layOut(references: readonly string[], layout: Layout, random: Random): LaidOutList {
  const lines: string[] = [];
  const roles: LaidOutList['roles'] = [];
  const add = (line: string, role: LaidOutList['roles'][number] = 'other'): void => {
    lines.push(line);
    roles.push(role);
  };
  if (layout.hasHeading) {
    if (random() < 0.2) add(titleFrom(pick(references, random)));
    add(heading(HEADINGS, random));
    if (random() < 0.5) add('');
  }
  const indent = pick(['  ', '   ', '    ', '\t', '        '], random);
  const firstNumber = random() < 0.85 ? 1 : Math.ceil(random() * 150);
  references.forEach((reference, i) => {
    if (layout.hasSubheadings && i % 6 === 0) {
      add('');
      add(heading(SUBHEADINGS, random));
      if (firstNumber % 2 === 0 || layout.spacing !== 'none') add('');
    }
    const marker = layout.marker?.replace('#', String(firstNumber + i)) ?? '';
    (marker + reference)
      .split('\n')
      .flatMap((part) => wrap(part, layout, random))
      .forEach((line, n) => {
        add(layout.indent === (n === 0 ? 'first' : 'hanging') ? indent + line : line, n === 0 ? 'first' : 'more');
        if (layout.spacing === 'lines') add('');
      });
    if (layout.spacing === 'entries' || (layout.spacing === 'some' && random() < 0.2)) add('');
  });
  return { text: lines.join('\n'), roles };
}

function heading(choices: readonly string[], random: Random): string {
  const text = pick(choices, random);
  return pick(
    [
      text,
      text,
      text,
      text,
      text.toUpperCase(),
      text.toUpperCase(),
      `${text}:`,
      `7. ${text}`,
      `5 ${text}`,
      `## ${text}`,
      `**${text}**`,
      `${text}.`,
    ],
    random,
  );
}

/** Some words of a reference, to stand for the title of the document above its list. */
function titleFrom(reference: string): string {
  const words = /(?:\p{L}{2,15} ){1,5}\p{L}{3,15}/u.exec(reference.slice(20))?.[0] ?? 'Thesis draft';
  return words[0].toUpperCase() + words.slice(1);
}

function wrap(text: string, { width, isTypeset }: Layout, random: Random): string[] {
  const lines: string[] = [];
  const room = /[\u3400-\ud7ff]/.test(text) ? Math.ceil(width * 0.6) : width;
  let rest = text;
  for (;;) {
    const limit = isTypeset ? Math.round(room * (0.93 + 0.14 * random())) : room;
    if (rest.length <= limit) return [...lines, rest];
    const head = rest.slice(0, limit + 1);
    const space = head.lastIndexOf(' ');
    const joint = Math.max(head.lastIndexOf('-', limit - 1), isTypeset ? head.lastIndexOf('/', limit - 1) : -1) + 1;
    const hyphenates = isTypeset && /(?:^| )\p{L}\p{Ll}{3,}$/u.test(head) && /^\p{Ll}{3}/u.test(rest.slice(limit - 1));
    const cut = hyphenates ? limit - 1 : Math.max(space, joint) > 0 ? Math.max(space, joint) : limit;
    lines.push(rest.slice(0, cut) + (hyphenates ? '-' : ''));
    rest = rest.slice(cut).trimStart();
  }
}
