import { Cue } from '../../../document/cues.js';
import type { Candidate, Layout } from '../../segment/candidates.js';
import { flag, type Features } from '../svm.js';

/** Whether the candidate's heading or class names call it a reference. */
export function isCalledReference({ section, lines }: Candidate): boolean {
  return section.inherited === 'references' || (lines[0].block.firstGroup.nearest & Cue.bibliography) !== 0;
}

/** Whether they call it a work that the page does not cite. */
export function isCalledOther({ section, lines }: Candidate): boolean {
  if (section.inherited === 'otherWorks' || section.inherited === 'selfCitation') return true;
  const { nearest, within } = lines[0].block.firstGroup;
  // A heading is nearer to its list than a class around both.
  if (section.kind === 'references' && section.within & Cue.otherWorks) return false;
  if (nearest & Cue.otherWorks && !(nearest & Cue.bibliography)) return true;
  return section.kind !== 'references' && (within & (Cue.otherWorks | Cue.selfCitation)) !== 0;
}

/** Whether the candidate's number follows that of the one before it in its list, or leads to the next one's. */
export function isCounted({ list, place, number }: Candidate): boolean {
  if (number === undefined) return false;
  // A note on an entry may stand between it and the next.
  for (let other = Math.max(0, place - 2); other <= place + 2 && other < list.length; other++) {
    if (Math.abs((list[other].number ?? NaN) - number) === 1) return true;
  }
  return false;
}

/** The signs of a bibliography that let a doubtful text pass the screen. */
export function hintFeatures(candidate: Candidate): Features {
  const { inherited } = candidate.section;
  return {
    called: flag(isCalledReference(candidate)),
    underNotesOrPublications: flag(inherited === 'notes' || inherited === 'publications'),
    counted: flag(isCounted(candidate)),
    cited: flag(candidate.isCited),
    underReading: flag(candidate.isBook),
  };
}

/** Where the candidate stands: under which heading, in elements of which names, in what kind of list. */
export function settingFeatures(candidate: Candidate, { outline }: Layout): Features {
  const { section, lines, index, list } = candidate;
  const { within, nearest } = lines[0].block.firstGroup;
  const { inherited } = section;
  const last = outline.lastHeadings[index];
  return {
    underReferences: flag(inherited === 'references'),
    justAfterReferences: flag(last.kind === 'references' && list[0].index - last.index <= 4),
    underNotes: flag(inherited === 'notes' || within & Cue.notes),
    underPublications: flag(inherited === 'publications' || within & Cue.publications),
    underReading: flag(candidate.isBook),
    underOtherList: flag(inherited === 'otherList'),
    inBibliography: flag(within & Cue.bibliography),
    inNavigation: flag(within & Cue.navigation),
    inMargin: flag(within & Cue.margin),
    inFrontMatter: flag(nearest & Cue.frontMatter),
    counted: flag(isCounted(candidate)),
    hasTools: flag(candidate.hasTools),
    severalLines: flag(lines.length > 1),
  };
}
