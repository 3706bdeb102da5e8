import { Lexicon, type StoredLexicon } from '../../label/lexicon.js';
import { readModel } from '../../model-file.js';
import { packageFile } from '../../package-file.js';
import type { Crf } from '../../sequence/crf.js';
import { hashText } from '../../sequence/hash.js';
import { restoreCrf, type StoredCrf } from '../../sequence/stored-crf.js';
import { LINE_LABELS, lineFeatures, looksLikeHeading } from './features.js';
import { LineJoiner } from './join.js';
import { type Layout, readLayout } from './layout.js';
import type { Line } from './lines.js';

export const LISTS_MODEL_KIND = 'lists';

export interface StoredListsModel {
  crf: StoredCrf;
  /** Ordinary words, which tell a typesetter's hyphen from a compound's. */
  words: StoredLexicon;
}

/** A long file is judged a part at a time, which bounds memory and lets its layout change on the way. */
const LINES_AT_A_TIME = 1000;

/** How many lines may go against a sign, for each that goes with it. */
const TOLERATED_MISSES = 0.35;

type Role = 'first' | 'more' | 'heading';

/** Finds the entries among lines whose layout is not known. */
export class ListSplitter {
  private readonly crf: Crf;
  private readonly words: Lexicon;

  constructor({ crf, words }: StoredListsModel) {
    this.crf = restoreCrf(crf);
    this.words = new Lexicon(words);
  }

  /** The lines of each entry. Headings are left out, unless there is nothing else. */
  group(lines: readonly Line[]): Line[][] {
    const entries: Line[][] = [];
    const partLength = Math.ceil(lines.length / Math.ceil(lines.length / LINES_AT_A_TIME));
    let isOpen = false;
    for (let from = 0; from < lines.length; from += partLength) {
      // The last lines of the part before give the first of this one their context.
      const context = Math.min(from, 10);
      const part = lines.slice(from - context, from + partLength + 10);
      const roles = this.rolesOf(part);
      for (let i = context; i < Math.min(part.length, context + partLength); i++) {
        if (roles[i] === 'more' && isOpen) entries[entries.length - 1].push(part[i]);
        else if (roles[i] !== 'heading') entries.push([part[i]]);
        isOpen = roles[i] !== 'heading';
      }
    }
    return entries.length > 0 ? entries : lines.map((line) => [line]);
  }

  /** Each entry as one line, with the number of its first. */
  split(lines: readonly Line[]): Line[] {
    const entries = this.group(lines);
    const texts = entries.map((entry) => entry.map((line) => line.text));
    const joiner = this.joinerOf(texts);
    return entries.map((entry, i) => (entry.length === 1 ? entry[0] : { ...entry[0], text: joiner.join(texts[i]) }));
  }

  joinerOf(entries: readonly (readonly string[])[]): LineJoiner {
    return new LineJoiner(entries, this.isWord);
  }

  /** Whether the model knows a word, which is given in small letters. */
  readonly isWord = (word: string): boolean => this.words.classesOf(hashText(word)) !== 0;

  /** The chance that each line does not continue the one above, for a reader that has evidence of its own to add. */
  firstLineChances(lines: readonly Line[], layout: Layout): number[] {
    const marginals = this.crf.marginals(lineFeatures(lines, layout));
    const { rowWidth } = this.crf.weights;
    const [first, heading] = [LINE_LABELS.indexOf('first'), LINE_LABELS.indexOf('heading')];
    return lines.map((_, i) => Math.min(1, marginals[i * rowWidth + first] + marginals[i * rowWidth + heading]));
  }

  private rolesOf(lines: readonly Line[]): Role[] {
    const layout = readLayout(lines);
    const roles = this.crf.bestPath(lineFeatures(lines, layout)).labels.map((index, i): Role => {
      const label = LINE_LABELS[index];
      if (label === 'heading') return looksLikeHeading(lines[i].text) ? 'heading' : 'first';
      return label === 'first' ? 'first' : 'more';
    });
    return followLayout(roles, lines, layout);
  }
}

/** Where markers, indents or blank lines bear the model out nearly everywhere, they settle the rest too. */
function followLayout(roles: Role[], lines: readonly Line[], { marked, indents }: Layout): Role[] {
  const signs = [marked, indents.map((vote) => vote === 1), lines.map((line) => line.isSpaced)];
  const start = roles.indexOf('first');
  for (const opens of signs) {
    const count = (role: Role, isSigned: boolean): number =>
      roles.filter((own, i) => i > start && own === role && opens[i] === isSigned).length;
    const misses = count('first', false) + count('more', true);
    if (count('more', false) < 2 || misses > TOLERATED_MISSES * Math.min(count('first', true), count('more', false)))
      continue;
    const last = opens.lastIndexOf(true);
    return roles.map((role, i) => {
      if (
        i <= start ||
        (i > last && opens === marked) ||
        (role === 'heading' && (lines[i].isSpaced || roles[i - 1] === role))
      )
        return role;
      return opens[i] ? 'first' : 'more';
    });
  }
  return roles;
}

let shipped: ListSplitter | undefined;

export function shippedListSplitter(): ListSplitter {
  shipped ??= new ListSplitter(
    readModel(LISTS_MODEL_KIND, packageFile('models/lists.model')).content as StoredListsModel,
  );
  return shipped;
}
