import type { Labeller, Labelling } from '../../src/label/labeller.js';
import type { Span } from '../../src/reference.js';

const CORA_NAMES: Record<string, string> = {
  author: 'author',
  editor: 'editor',
  role: 'editor',
  title: 'title',
  journal: 'journal',
  container: 'booktitle',
  series: 'booktitle',
  date: 'date',
  volume: 'volume',
  issue: 'volume',
  pages: 'pages',
  extent: 'pages',
  publisher: 'publisher',
  place: 'location',
  genre: 'tech',
};

/**
 * A parse by the shipped model in Cora's 13 labels, one span for each token. `evaluate` accepts any field that a
 * label may mean; this commits to one label without seeing the answer, as a comparison with the paper needs.
 */
export function inCoraLabels({ tags, read }: Labeller, { entry, path, spans }: Labelling): Span[] {
  const { tokens, words } = read(entry);
  const cuesIn = ({ start, end }: Span): (string | undefined)[] =>
    words.filter((_, t) => tokens[t].start >= start && tokens[t].start < end).map(({ cue }) => cue);
  const isReport = spans.some(({ label }) => label === 'genre');
  const institutions = spans.filter(
    (span) =>
      span.label === 'publisher' &&
      !cuesIn(span).includes('publisher') &&
      (isReport || cuesIn(span).includes('institution')),
  );

  const labels = path.map((tag, t) => {
    const { role, field } = tags[tag];
    if (institutions.some(({ start, end }) => tokens[t].start >= start && tokens[t].start < end)) return 'institution';
    return CORA_NAMES[field] ?? (role === 'O' ? undefined : 'note');
  });
  // Cora counts a word such as "In" to the field that it leads to.
  return tokens.map((token, t) => ({ ...token, label: labels.slice(t).find(Boolean) ?? 'note' }));
}
