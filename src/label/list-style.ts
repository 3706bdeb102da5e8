import type { Sequence } from '../sequence/sequence.js';
import type { Labelling } from './labeller.js';
import type { Reader } from './reader.js';
import type { Tag } from './tags.js';

/** What the references of one list have in common, by their first pass: see `assembly/list-style.ts`. */
export class ListStyle {
  constructor(
    private readonly reader: Reader,
    tags: readonly Tag[],
  ) {
    reader.placeFields(
      tags.map(({ role, field }, tag) =>
        role === 'B' ? tags.findIndex((other) => other.role === 'I' && other.field === field) : tag,
      ),
    );
  }

  clear(): void {
    this.reader.run.clearVotes();
  }

  /** Counts the reference that the reader holds. */
  add(labelling: Labelling): void {
    this.reader.placePath(labelling.path);
    this.reader.run.castVotes(quarterVotes(labelling));
  }

  /** The second pass's features of the reference that the reader holds. Leave-one-out: its own votes do not count. */
  features(labelling: Labelling, marginals: Float32Array): Sequence {
    const { reader } = this;
    reader.placePath(labelling.path);
    reader.placeMarginals(marginals);
    reader.run.castVotes(-quarterVotes(labelling));
    reader.run.writeListFeatures(marginals.length / labelling.path.length);
    reader.run.castVotes(quarterVotes(labelling));
    return reader.written(labelling.scores);
  }
}

function quarterVotes({ probability }: Labelling): number {
  return probability > 0.7 ? 4 : probability > 0.3 ? 2 : 1;
}
