import type { Labelling } from '../../../label/labeller.js';
import type { Span } from '../../../reference.js';
import { flag, type Features } from '../svm.js';

/** The spans of a text, by label. */
class Tally {
  private readonly totals = new Map<string, { count: number; length: number }>();

  constructor(spans: readonly Span[]) {
    for (const { label, start, end } of spans) {
      const total = this.totals.get(label);
      this.totals.set(label, { count: (total?.count ?? 0) + 1, length: (total?.length ?? 0) + end - start });
    }
  }

  get labels(): number {
    return this.totals.size;
  }

  count(label: string): number {
    return this.totals.get(label)?.count ?? 0;
  }

  length(label: string): number {
    return this.totals.get(label)?.length ?? 0;
  }
}

/**
 * What the parser makes of a text: a reference has several short fields, and prose is one long title or note.
 * Its names, places and publishers are also the entities that the tagger cannot find.
 */
export function parseFeatures(text: string, { spans, probability }: Labelling): Features {
  const tally = new Tally(spans);
  const [people, titles, dates] = [
    tally.count('author') + tally.count('editor'),
    tally.count('title'),
    tally.count('date'),
  ];
  const venues = tally.count('journal') + tally.count('container') + tally.count('publisher') + tally.count('genre');
  const locators = tally.count('volume') + tally.count('pages');
  const first = spans.at(0)?.label;
  return {
    hasPeople: flag(people),
    hasTitle: flag(titles),
    hasDate: flag(dates),
    hasJournal: flag(tally.count('journal')),
    hasContainer: flag(tally.count('container')),
    hasPublisher: flag(tally.count('publisher')),
    hasPlace: flag(tally.count('place')),
    hasVolume: flag(tally.count('volume')),
    hasPages: flag(tally.count('pages')),
    hasIdentifier: flag(tally.count('identifier')),
    peopleAndTitle: flag(people && titles),
    complete: flag(people && dates && venues),
    completeArticle: flag(people && dates && venues && locators),
    fields: tally.labels,
    peopleShare: (tally.length('author') + tally.length('editor')) / text.length,
    titleShare: tally.length('title') / text.length,
    venueShare: (tally.length('journal') + tally.length('container') + tally.length('publisher')) / text.length,
    noteShare: tally.length('note') / text.length,
    longNote: tally.length('note'),
    longTitle: tally.length('title'),
    repeatedFields: flag(Math.max(tally.count('author'), titles, tally.count('journal'), tally.count('pages')) > 1),
    opensWithPeople: flag(first === 'author' || first === 'editor'),
    opensWithTitle: flag(first === 'title'),
    sure: Math.sqrt(probability),
  };
}
