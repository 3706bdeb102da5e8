import type { Labels } from './pages.js';

/** Two references run together, or half of one, come to about 0.67. */
export const SAME_REFERENCE = 0.75;
/** A PDF's true texts are often its tagged fields, in another order than it prints them. */
export const SAME_IN_PDF = 0.55;
const LIKE_OPTIONAL = 0.6;
const MARKER = /^\s*(?:\[[^\]]{1,24}\]|\(?\d{1,4}(?:[.)]{1,2}|(?=\s)))/;
const ADDRESS = /(?:https?:\/\/|\bdoi:?\s*|\b10\.\d{4,9}\/)\S+/gi;

/** A text without what may fairly differ: its marker, addresses, case, spacing and punctuation. */
function keyOf(text: string): string {
  const squash = (part: string): string =>
    part
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, '');
  return squash(text.replace(MARKER, '').replace(ADDRESS, '')) || squash(text);
}

function trigramsOf(key: string): Set<string> {
  return new Set(Array.from({ length: Math.max(1, key.length - 2) }, (_, i) => key.slice(i, i + 3)));
}

/** True texts, found by Dice's coefficient on letter trigrams. */
class TextSet {
  readonly keys: string[];
  private readonly sizes: number[] = [];
  private readonly holders = new Map<string, number[]>();

  constructor(texts: readonly string[]) {
    this.keys = texts.map(keyOf);
    this.keys.forEach((key, index) => {
      const trigrams = trigramsOf(key);
      this.sizes.push(trigrams.size);
      for (const trigram of trigrams) {
        const holders = this.holders.get(trigram);
        if (holders) holders.push(index);
        else this.holders.set(trigram, [index]);
      }
    });
  }

  /** How like `key` each text is, from 0 to 1. */
  similarities(key: string): number[] {
    if (this.keys.length === 0) return [];
    const trigrams = trigramsOf(key);
    const shared = new Uint16Array(this.keys.length);
    for (const trigram of trigrams) for (const index of this.holders.get(trigram) ?? []) shared[index]++;
    return this.sizes.map((size, index) => (2 * shared[index]) / (trigrams.size + size));
  }
}

/** A reference as it was found. */
export interface Found {
  text: string;
  marker: string;
}

/** A page's labels, to compare found texts with. */
export class Truth {
  private readonly references: TextSet;
  private readonly optional: TextSet;

  constructor(page: Pick<Labels, 'references' | 'optional'>) {
    this.references = new TextSet(page.references);
    this.optional = new TextSet(page.optional);
  }

  /** How like each true reference the text is: 1 only where the two are the same. */
  similarities({ text, marker }: Found): number[] {
    const { keys } = this.references;
    if (keys.length === 0) return [];
    const key = keyOf(text);
    const marked = marker ? keyOf(`${marker} ${text}`) : key;
    return this.references
      .similarities(key)
      .map((similarity, i) => (keys[i] === key || keys[i] === marked ? 1 : Math.min(similarity, 0.999)));
  }

  /** Whether it is a discursive note or a bare link, and so neither right nor wrong. */
  isOptional({ text }: Found): boolean {
    if (this.optional.keys.length === 0) return false;
    const key = keyOf(text);
    return (
      this.optional.keys.some((other) => other.includes(key)) ||
      this.optional.similarities(key).some((similarity) => similarity >= LIKE_OPTIONAL)
    );
  }
}
