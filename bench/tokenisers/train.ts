import { EDGE_CLASSES } from '../../src/label/gaps.js';
import { Lexicon } from '../../src/label/lexicon.js';
import type { Reading } from '../../src/label/reading.js';
import { readTag } from '../../src/label/tags.js';
import { BIO_TAGS, bioTokeniser } from './bio.js';
import { delimiterAt, delimiterSet1 } from './delimiters.js';
import { anyTokenFeatures } from './features.js';
import { type Tokeniser, TokenisingReader } from './reader.js';
import type { Span } from '../../src/reference.js';
import type { Crf } from '../../src/sequence/crf.js';
import { copySequence } from '../../src/sequence/sequence.js';
import { firstOrder, type Topology } from '../../src/sequence/topology.js';
import { trainCrf } from '../../src/sequence/training/train-crf.js';
import { tagsOf, topologyOf } from '../../src/learn/custom/tag-scheme.js';
import { findKeywords, keywordLexicon } from '../../src/learn/keywords.js';
import type { LabelledReference } from '../../src/learn/labelled.js';

const KEYWORDS_PER_LABEL = 20;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/gu;

/** Some corpora count the punctuation around a field as part of it. Here that is a delimiter. */
function trimmed({ text, spans }: LabelledReference): Span[] {
  return spans.flatMap(({ label, start, end }) => {
    const letters = [...text.slice(start, end).matchAll(LETTER_OR_DIGIT)];
    const last = letters.at(-1);
    return last ? [{ label, start: start + letters[0].index, end: start + last.index + last[0].length }] : [];
  });
}

/** As `tagsOf`, but a delimiter between fields has its own label, such as "O:DC". */
export function tagsWithDelimiters(reading: Reading, reference: LabelledReference): string[] {
  return tagsOf(reading, trimmed(reference), () => true).map((tag, t) =>
    tag.startsWith('O:') ? `O:${delimiterAt(reference.text, reading.tokens[t]) ?? ''}` : tag,
  );
}

function fit(topology: Topology, readings: readonly Reading[], tagged: readonly string[][]): Crf {
  const only = new Map(topology.labels.map((name, index) => [name, [index]]));
  const labelled = readings.map((reading, i) => ({
    sequence: copySequence(anyTokenFeatures(reading)),
    allowed: tagged[i].map((name) => only.get(name)),
  }));
  const optimiser = { method: 'adagrad', epochs: 16, rate: 0.1, dropout: 0.5 } as const;
  return trainCrf(topology, { labelled, optimiser, margin: 3 });
}

/** The second tier of Ohta et al.: a CRF that labels a tokeniser's tokens, its delimiters among them. */
export function trainTokenLabeller(
  references: readonly LabelledReference[],
  tokeniser: Tokeniser,
  lexicon: Lexicon,
): (text: string) => Span[] {
  const reader = new TokenisingReader(lexicon, keywordLexicon(findKeywords(references, KEYWORDS_PER_LABEL)), tokeniser);
  const readings = references.map(reader.read);
  const tagged = readings.map((reading, i) => tagsWithDelimiters(reading, references[i]));
  const crf = fit(topologyOf(tagged), readings, tagged);
  const tags = crf.labels.map(readTag);
  return (text) => reader.spans(tags, crf.bestPath(anyTokenFeatures(reader.read({ text }))).labels);
}

/** Learns where fields and delimiters start, so that ideally each is one token. */
export function trainBioTokeniser(references: readonly LabelledReference[], lexicon: Lexicon): Tokeniser {
  const { read } = new TokenisingReader(lexicon, Lexicon.from([]), delimiterSet1);
  const readings = references.map(read);
  const tagged = readings.map((reading, i) =>
    tagsOf(reading, trimmed(references[i]), () => true).map((tag, t, tags) => {
      if (!tag.startsWith('O:')) return `R${tag[0]}`;
      return tags[t - 1]?.startsWith('O:') ? 'DI' : 'DB';
    }),
  );

  const crf = fit(firstOrder(BIO_TAGS, { edgeClasses: EDGE_CLASSES }), readings, tagged);
  return bioTokeniser((text) => crf.bestPath(anyTokenFeatures(read({ text }))).labels.map((label) => BIO_TAGS[label]));
}
