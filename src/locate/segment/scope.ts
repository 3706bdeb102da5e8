import { Cue } from '../../document/cues.js';
import { blockIndexAt, type Block, type CrossReference, type Document } from '../../document/document.js';
import { lengthOf, type Range } from '../../document/range.js';
import { YEAR_OF_ANY_CALENDAR } from '../../words/years.js';
import type { Outline, Section } from './sections.js';

/** A year, "Forthcoming" or "In press". */
const DATED = new RegExp(`${YEAR_OF_ANY_CALENDAR}|orthcoming|n press`, 'g');
/** An entry's other lines are no further than this from the one with its year. */
const REACH = { blocks: 8, characters: 1000 };
/** An article with this many dated lines in its bibliography has no second one that it leaves unnamed. */
const MIN_NAMED = 5;
/** A link to a longer element leads to a section. */
const MAX_TARGET_LENGTH = 3000;

function datedBlocks({ text, blocks }: Document): Uint8Array {
  const dated = new Uint8Array(blocks.length);
  DATED.lastIndex = 0;
  for (let i = 0; DATED.test(text); DATED.lastIndex = blocks[i].end) {
    while (blocks[i].end < DATED.lastIndex) i++;
    dated[i] = 1;
  }
  return dated;
}

function isBibliography({ firstGroup }: Block, section: Section): boolean {
  return section.inherited === 'references' || (firstGroup.nearest & Cue.bibliography) !== 0;
}

function isNamed(block: Block, { inherited }: Section, last: Section): boolean {
  if (inherited === 'references' || inherited === 'notes' || inherited === 'publications') return true;
  return (
    last.kind === 'references' || (block.firstGroup.within & (Cue.bibliography | Cue.publications | Cue.notes)) !== 0
  );
}

function isOtherWork({ firstGroup: { nearest } }: Block, { inherited }: Section): boolean {
  if (inherited === 'otherWorks') return true;
  return inherited === 'plain' && (nearest & (Cue.otherWorks | Cue.bibliography)) === Cue.otherWorks;
}

/** The blocks of a page in which references may stand. The others are not cleaned, joined or judged. */
export class Scope {
  /** For each block, how many before it are left out. */
  private readonly skipped: Int32Array;

  /** `wanted` has a 1 for each block within the scope. */
  constructor(
    private readonly document: Document,
    private readonly wanted: Uint8Array,
  ) {
    this.skipped = new Int32Array(wanted.length + 1);
    for (let i = 0; i < wanted.length; i++) this.skipped[i + 1] = this.skipped[i] + 1 - wanted[i];
  }

  has(index: number): boolean {
    return this.wanted[index] === 1;
  }

  covers({ start, end }: Range): boolean {
    const first = blockIndexAt(this.document, start);
    if (!this.has(first)) return false;
    return (
      end <= this.document.blocks[first].end ||
      this.skipped[blockIndexAt(this.document, end - 1) + 1] === this.skipped[first]
    );
  }
}

function markCited(document: Document, citations: readonly CrossReference[], wanted: Uint8Array): void {
  let done = 0;
  for (const citation of citations) {
    if (lengthOf(citation) > MAX_TARGET_LENGTH || citation.end < done) continue;
    done = citation.end + 1;
    wanted.fill(
      1,
      blockIndexAt(document, citation.start),
      blockIndexAt(document, Math.max(citation.start, citation.end - 1)) + 1,
    );
  }
}

/** Works that the page does not cite stay out, unless a link leads to them. */
function markAround(blocks: readonly Block[], sections: readonly Section[], index: number, wanted: Uint8Array): void {
  const { start, end } = blocks[index];
  const last = Math.min(blocks.length - 1, index + REACH.blocks);
  for (let i = Math.max(0, index - REACH.blocks); i <= last; i++) {
    const isNear = blocks[i].start > start - REACH.characters && blocks[i].end < end + REACH.characters;
    if (isNear && !wanted[i] && !isOtherWork(blocks[i], sections[i])) wanted[i] = 1;
  }
}

/** What a heading or a class names as a bibliography, what links lead to, and what stands near a year. */
export function scopeOf(document: Document, outline: Outline, citations: readonly CrossReference[]): Scope {
  const { blocks } = document;
  const { sections, lastHeadings } = outline;
  const dated = datedBlocks(document);
  const wanted = new Uint8Array(blocks.length);
  markCited(document, citations, wanted);
  const paths = new Set<number>();
  let named = 0;
  for (let i = 0; i < blocks.length; i++) {
    if (isNamed(blocks[i], sections[i], lastHeadings[i]) && !isOtherWork(blocks[i], sections[i])) wanted[i] = 1;
    if (!wanted[i] || !dated[i]) continue;
    paths.add(blocks[i].container.path);
    if (isBibliography(blocks[i], sections[i])) named++;
  }
  // A list may go on under a heading of its own, and then stands as its first part does.
  const isFocused = document.metadata.isScholarly && named >= MIN_NAMED;
  for (let i = 0; i < blocks.length; i++) {
    if (dated[i] && (!isFocused || paths.has(blocks[i].container.path))) markAround(blocks, sections, i, wanted);
  }
  // Footnotes are read by the stage that finds citations in prose.
  for (let i = 0; i < blocks.length; i++) if (blocks[i].container.role === 'note') wanted[i] = 0;
  return new Scope(document, wanted);
}
