/** Needs Debian's texlive-binaries, texlive-base, pandoc and biber. */
import { isUtf8 } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dateParts, familyName, hasEtAl, isoDate, joinPresent, yearOf } from '../../src/csl-values.js';
import type { CslItem, CslName } from '../../src/csl.js';
import { formatReferences } from '../../src/format/formats.js';
import { squashed } from '../../src/link/text.js';
import type { Reference } from '../../src/reference.js';
import { type Finding, run } from './finding.js';

/** The records by their keys in the file. */
type Written = Map<string, CslItem>;

const MARKUP = /<\/?span[^<>]*>/g;

const surname = (name: CslName): string => squashed(name.literal ?? familyName(name));
const wholeName = (name: CslName): string =>
  [...squashed(joinPresent(Object.values(name) as string[], ' '))].sort().join('');

/** `test` gives undefined for a record that it does not apply to. */
function finding(check: string, written: Written, test: (csl: CslItem, key: string) => boolean | undefined): Finding {
  const verdicts = [...written].map(([key, csl]) => ({ key, isRight: test(csl, key) }));
  return {
    check,
    of: verdicts.filter(({ isRight }) => isRight !== undefined).length,
    faults: verdicts.flatMap(({ key, isRight }) => (isRight === false ? key : [])),
  };
}

function throughBibtex(style: string, written: Written, folder: string): Finding[] {
  writeFileSync(join(folder, 'paper.aux'), `\\citation{*}\n\\bibstyle{${style}}\n\\bibdata{all}\n`);
  const { out } = run(folder, 'bibtex', '-terse', 'paper');
  const items = readFileSync(join(folder, 'paper.bbl'), 'latin1').split('\\bibitem{').slice(1);
  const bytes = new Map(items.map((item) => [item.slice(0, item.indexOf('}')), Buffer.from(item, 'latin1')]));
  const printed = (key: string): string =>
    String(bytes.get(key) ?? '')
      .replace(/\s+/g, ' ')
      .replace(/\\[a-z]+|[{}\\]/g, '');
  const capitals = (csl: CslItem): string[] => csl.title?.match(/\b[A-Z][a-z]+\b/g) ?? [];
  return [
    { check: `bibtex ${style}: errors`, of: written.size, faults: out.match(/^.*---line \d+ of file.*/gm) ?? [] },
    finding(`bibtex ${style}: entries lost or with an invalid byte`, written, (_, key) =>
      isUtf8(bytes.get(key) ?? Buffer.of(255)),
    ),
    finding(`bibtex ${style}: years lost`, written, (csl, key) =>
      yearOf(csl) ? printed(key).includes(yearOf(csl)) : undefined,
    ),
    finding(`bibtex ${style}: authors lost`, written, (csl, key) =>
      csl.author?.every((name) => squashed(printed(key)).includes(surname(name))),
    ),
    finding(`bibtex ${style}: "et al." lost`, written, (csl, key) =>
      hasEtAl(csl, 'author') ? printed(key).includes('et~al') : undefined,
    ),
    finding(`bibtex ${style}: titles that lost a capital`, written, (csl, key) =>
      csl.title ? capitals(csl).every((word) => printed(key).includes(word)) : undefined,
    ),
  ];
}

function throughPandoc(written: Written, folder: string): Finding[] {
  const { ok, out, err } = run(folder, 'pandoc', '-f', 'bibtex', '-t', 'csljson', 'all.bib');
  if (!ok) return [{ check: 'pandoc: errors', of: written.size, faults: [err] }];
  const read = new Map((JSON.parse(out.replace(MARKUP, '')) as CslItem[]).map((item) => [item.id, item]));
  const authors = (csl?: CslItem): string =>
    String(csl?.author?.filter(({ literal }) => literal !== 'others').map(wholeName));
  return [
    finding('pandoc: dates changed', written, (csl, key) =>
      yearOf(csl) ? isoDate(read.get(key)?.issued) === isoDate(csl.issued) : undefined,
    ),
    finding('pandoc: authors changed', written, (csl, key) => csl.author && authors(read.get(key)) === authors(csl)),
    finding('pandoc: titles changed', written, (csl, key) =>
      csl.title ? squashed(read.get(key)?.title) === squashed(csl.title) : undefined,
    ),
    finding('pandoc: languages lost', written, (csl, key) =>
      csl.language ? /^(?!en)./.test(read.get(key)?.language ?? '') : undefined,
    ),
  ];
}

/** Tool mode reads each entry as a run for LaTeX would, and writes it again. */
function throughBiber(written: Written, folder: string): Finding[] {
  const { out } = run(folder, 'biber', '--tool', '--output-file=biber.bib', '--output-fieldcase=lower', 'all.bib');
  const entries = readFileSync(join(folder, 'biber.bib'), 'utf8').split(/^@\w+\{/m);
  const read = new Map(entries.map((entry) => [entry.slice(0, entry.indexOf(',')), entry]));
  const value = (key: string, name: string): string =>
    new RegExp(`^ *${name} += (.*)`, 'm').exec(read.get(key) ?? '')?.[1] ?? '';
  return [
    { check: 'biber: errors', of: written.size, faults: out.match(/^ERROR - .*/gm) ?? [] },
    finding('biber: dates changed', written, (csl, key) =>
      dateParts(csl.issued).length > 0 ? value(key, 'date').includes(isoDate(csl.issued)) : undefined,
    ),
    finding('biber: authors lost', written, (csl, key) =>
      csl.author?.every((name) => squashed(value(key, 'author')).includes(surname(name))),
    ),
  ];
}

export function checkReaders(references: readonly Reference[], folder: string, withBiber: boolean): Finding[] {
  const bibtex = formatReferences(references, 'bibtex');
  writeFileSync(join(folder, 'all.bib'), bibtex);
  const written: Written = new Map(
    [...bibtex.matchAll(/^@\w+\{(.*),$/gm)].map(([, key], i) => [key, references[i].csl]),
  );
  return [
    ...['plain', 'abbrv'].flatMap((style) => throughBibtex(style, written, folder)),
    ...throughPandoc(written, folder),
    ...(withBiber ? throughBiber(written, folder) : []),
  ];
}
