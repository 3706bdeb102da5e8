/** Takes each export file away as soon as it appears, as a user's script would, and checks what they add up to. */
import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { StoredWork } from '../../../src/link/graph.js';
import type { ExtractedPage } from '../../../src/reference.js';
import { referenceText } from './journal.js';
import type { Model } from './model.js';

/** A job's `export`. */
export const EXPORTS = [
  'out/new.jsonl',
  { path: 'out/deposit-{run}.xml', format: 'crossref', depositor: 'Tidal Notes', mailto: 'editor@example.org' },
  { path: 'out/works.jsonl', what: 'works' },
];

const linesOf = <T>(text: string): T[] => text.split('\n').flatMap((line) => (line ? (JSON.parse(line) as T) : []));

export class Consumer {
  /** Each as its article's title and its text. */
  readonly references = new Set<string>();
  /** By DOI, the length of the list that Crossref would have. */
  private readonly deposited = new Map<string, number>();
  private works: StoredWork[] = [];

  constructor(private readonly folder: string) {}

  collect(): void {
    const names = this.names().filter((name) => !name.startsWith('.'));
    for (const name of names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))) {
      const text = readFileSync(join(this.folder, name), 'utf8');
      rmSync(join(this.folder, name));
      if (name.startsWith('works')) this.works = linesOf(text);
      else if (name.startsWith('deposit')) this.takeDeposit(text);
      else this.takeReferences(linesOf(text));
    }
  }

  /** Call once a run's exports are all written. */
  check(model: Model): void {
    assert.deepEqual(this.names(), [], 'unfinished files are left');
    const known = new Set<string>();
    for (const { article, cited, everCited } of model.held) {
      const keyOf = (work: number): string => `${article.title}: ${referenceText(work)}`;
      for (const work of everCited) known.add(keyOf(work));
      assert.deepEqual(
        cited.map(keyOf).filter((key) => !this.references.has(key)),
        [],
        'references were never exported',
      );
      if (article.doi && !article.isRemoved && article.change !== 'restored' && article.change !== 'moved') {
        assert.equal(
          this.deposited.get(article.doi),
          cited.length,
          `the deposit for ${article.doi} is not its whole list`,
        );
      }
    }
    assert.deepEqual(
      [...this.references].filter((key) => !known.has(key)),
      [],
      'references that no article had were exported',
    );
    const cited = this.works.filter(({ citedBy }) => citedBy > 0);
    assert.deepEqual(Object.fromEntries(cited.map(({ csl, citedBy }) => [csl.DOI, citedBy])), model.citationCounts());
    assert.equal(this.works.length - cited.length, model.held.length, 'the citing works are not one for each article');
  }

  private names(): string[] {
    return existsSync(this.folder) ? readdirSync(this.folder) : [];
  }

  private takeReferences(pages: ExtractedPage[]): void {
    for (const { document, references } of pages) {
      for (const key of references.map(({ text }) => `${document.title}: ${text}`)) {
        assert.ok(!this.references.has(key), `exported twice: ${key}`);
        this.references.add(key);
      }
    }
  }

  private takeDeposit(xml: string): void {
    for (const part of xml.split('<doi_citations>').slice(1)) {
      this.deposited.set(/<doi>([^<]+)/.exec(part)?.[1] ?? '', part.split('<citation ').length - 1);
    }
  }
}
