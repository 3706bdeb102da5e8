import { RefsiftError } from '../errors.js';
import type { Span, StyledText } from '../reference.js';
import { copySequence, type Sequence } from '../sequence/sequence.js';
import { FinalDot, Shape, StyleBit } from './codes.js';
import { CUE_NAMES, cueTable } from './cue-words.js';
import { gapIn } from './gaps.js';
import type { Lexicon, StoredLexicon } from './lexicon.js';
import { instantiateReader, type ReaderModule } from './reader-module.js';
import type { Reading, Word } from './reading.js';
import type { Tag } from './tags.js';
import { findTokens } from './tokens.js';
import { foldWord, kindOfCharacter } from './words.js';

/**
 * Stored in each model. Weights mean nothing without the tokens, gaps, cue words and templates that they were trained
 * with, so a change to any of those needs a new number, and the old behaviour kept for models with the old one.
 * Version 2 adds two kinds of cue word and `assembly/whole-features.ts`.
 */
export const FEATURE_VERSION = 2;

const USUAL_LENGTH = 4096;
/** What the module's memory can hold. Lists and pages have lower limits of their own. */
const MOST_CHARACTERS = 1_000_000;

/** Views of the module's buffers, which its growth makes stale. */
interface Buffers {
  text: Buffer;
  codes: Uint16Array;
  bounds: Int32Array;
  path: Int32Array;
  marginals: Float32Array;
  features: Int32Array;
  offsets: Int32Array;
  edges: Uint8Array;
}

/** Holds one reference at a time, and gives its features and spans. A `Sequence` from it lasts until its next one. */
export class Reader {
  readonly run: ReaderModule;
  protected findTokens = findTokens;
  private entry: StyledText = { text: '' };
  private count = 0;
  private room = USUAL_LENGTH;
  private marginalRoom = 0;
  private buffers: Buffers;
  private report: Pick<Reading, 'words' | 'edges' | 'chunks'> = { words: [], edges: [], chunks: [] };

  constructor(lexicon: Lexicon, keywords: Lexicon, featureVersion = FEATURE_VERSION) {
    this.run = instantiateReader({
      describeCharacter: (code) => this.describeCharacter(code),
      describeGap: (start, end, isLast) => {
        const { hash, edge, brackets, quote } = gapIn(this.entry.text, start, end, isLast !== 0);
        this.run.setGap(hash, edge, brackets, quote);
      },
      takeWord: (hash, shape, wordType, cue, classes, length, value, edge) => {
        this.report.words.push({
          hash,
          shape: Shape[shape] as Word['shape'],
          wordType,
          cue: CUE_NAMES[cue],
          classes,
          length,
          value,
        });
        this.report.edges.push(edge);
      },
      takeChunk: (first, end, hash) => this.report.chunks.push({ first, end, hash }),
    });
    this.index(lexicon.stored, this.run.indexLexicon);
    this.index(keywords.stored, this.run.indexKeywords);
    this.index(cueTable(featureVersion), this.run.indexCues);
    this.run.setFeatureVersion(featureVersion);
    this.run.reserve(this.room);
    this.buffers = this.viewBuffers();
  }

  load(entry: StyledText): void {
    const { run } = this;
    const { text, styles } = entry;
    const { length } = text;
    if (length > this.room) this.makeRoom(length);
    const { buffers } = this;
    this.entry = entry;
    buffers.text.write(text, 'utf16le');
    this.count = this.findTokens(text, buffers.codes, length, buffers.bounds);
    run.readTokens(length, this.count);
    if (!styles) return;
    for (const { style, start, end } of styles) {
      if (style === 'element') run.markElement(start, end);
      else run.markStyle(StyleBit[style], start, end);
    }
  }

  /** Loads a reference, and returns a lasting copy of all that is known of it. */
  readonly read = (entry: StyledText): Reading => {
    this.load(entry);
    const { bounds } = this.buffers;
    const { text } = entry;
    const tokens = Array.from({ length: this.count }, (_, t) => ({ start: bounds[3 * t], end: bounds[3 * t + 1] }));
    const gaps = tokens.map(({ start }, t) => gapIn(text, t > 0 ? tokens[t - 1].end : 0, start, false));
    gaps.push(gapIn(text, tokens.at(-1)?.end ?? 0, text.length, true));
    this.report = { words: [], edges: [], chunks: [] };
    this.run.reportTokens();
    return { entry, tokens, gaps, ...this.report, sequence: copySequence(this.features()) };
  };

  features(): Sequence {
    this.run.writeFeatures();
    return this.written();
  }

  /** The sequence that the first pass saw, without the cost of its features. */
  scoresAlone(scores: Float32Array): Sequence {
    this.run.writePositions();
    return this.written(scores);
  }

  /** The sequence that the module wrote last. */
  written(baseScores?: Float32Array): Sequence {
    const { count: length } = this;
    const { features, offsets, edges } = this.buffers;
    return {
      length,
      features: features.subarray(0, offsets[length]),
      offsets: offsets.subarray(0, length + 1),
      edges: edges.subarray(0, length),
      baseScores,
    };
  }

  /** `path` has an index into `tags` for each token. */
  spans(tags: readonly Tag[], path: readonly number[]): Span[] {
    const spans: Span[] = [];
    for (let first = 0, after = 1, end = 0; first < path.length; first = after++) {
      const { role, field } = tags[path[first]];
      if (role === 'O') continue;
      while (after < path.length && tags[path[after]].role === 'I' && tags[path[after]].field === field) after++;
      const start = this.run.findSpan(first, after, finalDotOf(field), end);
      end = this.run.spanEnd();
      spans.push({ label: field, start, end });
    }
    return spans;
  }

  placePath(path: readonly number[]): void {
    const target = this.buffers.path;
    for (let t = 0; t < path.length; t++) target[t] = path[t];
  }

  placeMarginals(marginals: Float32Array): void {
    if (marginals.length > this.marginalRoom) {
      this.marginalRoom = Math.max(USUAL_LENGTH, 2 * marginals.length);
      this.run.reserveMarginals(this.marginalRoom);
      this.buffers = this.viewBuffers();
    }
    this.buffers.marginals.set(marginals);
  }

  /** `fields` gives each tag the one that stands for its field. */
  placeFields(fields: readonly number[]): void {
    this.run.reserveTags(fields.length);
    fields.forEach((field, tag) => this.run.setTag(tag, field));
    this.buffers = this.viewBuffers();
  }

  private makeRoom(length: number): void {
    if (length > MOST_CHARACTERS)
      throw new RefsiftError('limit', `a reference is longer than ${MOST_CHARACTERS} characters`);
    this.room = Math.max(length, 2 * this.room);
    this.run.reserve(this.room);
    this.buffers = this.viewBuffers();
  }

  private describeCharacter(code: number): void {
    const character = String.fromCharCode(code);
    const compatible = character.normalize('NFKC');
    this.run.setCharacter(code, kindOfCharacter(character), foldWord(character).charCodeAt(0) || 0);
    if (compatible === character) return;
    for (let i = 0; i < compatible.length; i++) this.run.addCompatible(code, compatible.charCodeAt(i));
  }

  private index({ hashes, classes }: StoredLexicon, index: () => void): void {
    const address = this.run.stageEntries(hashes.length);
    const { buffer } = this.run.memory;
    new Int32Array(buffer, address).set(hashes);
    new Uint8Array(buffer, address + hashes.byteLength).set(classes);
    index();
  }

  private viewBuffers(): Buffers {
    const { run } = this;
    const { buffer } = run.memory;
    return {
      text: Buffer.from(buffer, run.text.value, 2 * this.room),
      codes: new Uint16Array(buffer, run.text.value, this.room),
      bounds: new Int32Array(buffer, run.bounds.value),
      path: new Int32Array(buffer, run.path.value),
      marginals: new Float32Array(buffer, run.marginals.value),
      features: new Int32Array(buffer, run.features.value),
      offsets: new Int32Array(buffer, run.offsets.value),
      edges: new Uint8Array(buffer, run.edges.value),
    };
  }
}

function finalDotOf(field: string): FinalDot {
  if (field === 'journal') return FinalDot.ifDotted;
  return field === 'edition' || field === 'extent' ? FinalDot.unlessCapitalised : FinalDot.never;
}
