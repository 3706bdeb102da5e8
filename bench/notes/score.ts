/** Compares what is made of one document's notes with its labels. */
import type { CitedWorks } from '../../src/cite/resolve.js';
import type { CslItem } from '../../src/csl.js';
import type { PageReference } from '../../src/reference.js';
import type { LabelledCitation, LabelledNote } from '../../training/notes/train.js';

export type Counts = Record<
  'found' | 'full' | 'right' | 'records' | 'recordsRight' | 'short' | 'emitted' | 'linked' | 'resolved' | 'wrong',
  number
>;

/** One text must hold this share of the other, in letters and digits. */
const LEAST_OVERLAP = 0.8;

interface Gold extends LabelledCitation {
  note: LabelledNote;
  text: string;
  key: string;
  /** The reference that it was returned as, or that it is a mention of. */
  as?: PageReference;
  of?: PageReference;
}

const keyOf = (text = ''): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

function overlaps(a: string, b: string): boolean {
  if (a.length > b.length) return overlaps(b, a);
  const least = Math.ceil(LEAST_OVERLAP * b.length);
  for (let start = 0; start + least <= a.length; start++) if (b.includes(a.slice(start, start + least))) return true;
  return false;
}

function sameTitle(expected?: string, actual?: string): boolean {
  const [a, b] = [keyOf(expected), keyOf(actual)].sort((x, y) => x.length - y.length);
  return a !== '' && (a === b || (a.length >= 10 && b.startsWith(a)));
}

function sameRecord(expected: CslItem, actual: CslItem): boolean {
  const [a, b] = [expected, actual].map(({ author }) => keyOf(author?.[0]?.family ?? author?.[0]?.literal));
  const [x, y] = [expected, actual].map(({ issued }) => Number(issued?.['date-parts']?.[0]?.[0]));
  const hasAuthor = !expected.author || (b !== '' && (a.endsWith(b) || b.endsWith(a)));
  return hasAuthor && (!expected.title || sameTitle(expected.title, actual.title)) && (!expected.issued || x === y);
}

export function scoreNotes(
  notes: readonly LabelledNote[],
  { references }: CitedWorks,
  show: (line: string) => void,
): Counts {
  const golds = notes.flatMap((note) =>
    note.citations.map((citation): Gold => {
      const text = note.text.slice(citation.start, citation.end);
      return { ...citation, note, text, key: keyOf(text) };
    }),
  );
  const [full, short] = ['full', 'short'].map((form) => golds.filter((gold) => gold.form === form));
  const goldOf = new Map<PageReference, Gold>();
  for (const reference of references) {
    const key = keyOf(reference.text);
    const gold = [...full, ...short].find(
      (one) => !one.as && String(one.note.n) === reference.marker && overlaps(one.key, key),
    );
    if (gold) goldOf.set((gold.as = reference), gold);
    for (const { marker, text } of reference.mentions ?? []) {
      const own = keyOf(text);
      const holds = (a: string, b: string): boolean => a.includes(b) && 3 * b.length >= a.length;
      const meant = [...short, ...full].find(
        (one) => !one.of && !one.as && String(one.note.n) === marker && (holds(one.key, own) || holds(own, one.key)),
      );
      if (meant) meant.of = reference;
    }
  }
  const repeats = full.filter(({ as, of, csl, key }) => {
    const first = of && goldOf.get(of);
    if (as || first?.form !== 'full') return false;
    return csl?.title && first.csl?.title
      ? sameTitle(csl.title, first.csl.title)
      : key.slice(0, 30) === first.key.slice(0, 30);
  });
  for (const gold of repeats) gold.as = gold.of;

  const isResolved = ({ of, csl, refersTo }: Gold): boolean => {
    const first = of && goldOf.get(of);
    if (of && csl?.title && sameTitle(csl.title, of.csl.title)) return true;
    return (
      first !== undefined &&
      first.note.id === refersTo &&
      (!csl?.title || !first.csl?.title || first.csl.title === csl.title)
    );
  };
  const linked = short.filter(({ refersTo }) => refersTo);
  const records = full.filter(({ csl }) => csl);
  const faults = {
    missed: full.filter(({ as }) => !as),
    emitted: short.filter(({ as }) => as),
    record: records.filter(({ as, csl }) => as && csl && !sameRecord(csl, as.csl)),
    wrong: linked.filter((gold) => gold.of && !isResolved(gold)),
    unresolved: linked.filter(({ of }) => !of),
  };
  for (const [fault, list] of Object.entries(faults)) {
    for (const { note, text, as, of } of list) {
      const { author, title, issued } = as?.csl ?? {};
      show(
        `${fault} ${note.id}: ${text}${of ? ` → ${of.text}` : fault === 'record' ? ` → ${JSON.stringify([author?.[0], title, issued])}` : ''}`,
      );
    }
  }
  for (const reference of references)
    if (!goldOf.has(reference)) show(`extra ${notes[0].doc}#${reference.marker}: ${reference.text}`);
  return {
    found: references.length + repeats.length,
    full: full.length,
    right: full.length - faults.missed.length,
    records: records.length,
    recordsRight: records.filter(({ as }) => as).length - faults.record.length,
    short: short.length,
    emitted: faults.emitted.length,
    linked: linked.length,
    resolved: linked.length - faults.wrong.length - faults.unresolved.length,
    wrong: faults.wrong.length,
  };
}

export function figuresOf(all: readonly Counts[]): Record<string, number | undefined> {
  const sum = (name: keyof Counts): number => all.reduce((total, counts) => total + counts[name], 0);
  const percent = (part: number, whole: number): number | undefined =>
    whole ? Math.round((1000 * part) / whole) / 10 : undefined;
  return {
    full: sum('full'),
    precision: percent(sum('right'), sum('found')),
    recall: percent(sum('right'), sum('full')),
    f1: percent(2 * sum('right'), sum('found') + sum('full')),
    recordsRight: percent(sum('recordsRight'), sum('records')),
    shortResolved: percent(sum('resolved'), sum('linked')),
    shortWrong: percent(sum('wrong'), sum('linked')),
    shortEmitted: percent(sum('emitted'), sum('short')),
  };
}
