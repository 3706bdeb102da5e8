/** What headings and class names call a list. */
import { Cue, wordsIn } from '../../../document/cues.js';
import type { Group } from '../../../document/group.js';
import { headingWords } from '../../../words/headings.js';
import type { Candidate, Layout } from '../../segment/candidates.js';
import { MAX_DEPTH } from '../../segment/sizes.js';
import { isCalledOther, isCalledReference } from '../features/setting.js';
import { mean } from '../../../mean.js';
import { flag, type Features } from '../svm.js';
import type { WorkList } from './work-list.js';

/** "Referencias" and "References" are one word. */
const STEM = 6;

export function namingFeatures(list: WorkList, { outline }: Layout): Features {
  const first = list[0].candidate;
  const { section, index, lines } = first;
  const { inherited, kind } = section;
  const { within, nearest } = lines[0].block.firstGroup;
  const last = outline.lastHeadings[index];
  const isOther = isCalledOther(first);
  const nearness = 1 / Math.sqrt(Math.max(1, index - section.index));
  return {
    calledOther: flag(isOther),
    namedAndLikely: flag(!isOther && isCalledReference(first)) * mean(list, ({ score }) => Math.tanh(score)),
    underReferences: flag(!isOther && inherited === 'references'),
    justUnderReferences: flag(!isOther && kind === 'references') * nearness,
    afterReferences: flag(!isOther && last.kind === 'references') / Math.sqrt(Math.max(1, index - last.index)),
    underSubheading: flag(inherited === 'references' && kind !== 'references'),
    underNotes: flag(inherited === 'notes' || within & Cue.notes),
    underPublications: flag(inherited === 'publications' || within & Cue.publications),
    underOtherWorks: flag(inherited === 'otherWorks' || (inherited !== 'references' && last.kind === 'otherWorks')),
    underSelfCitation: flag(inherited === 'selfCitation' || within & Cue.selfCitation),
    underOtherList: flag(inherited === 'otherList'),
    justUnderOtherList: flag(kind === 'otherList' && index === section.index + 1),
    justUnderUnknown: flag(inherited === 'plain' && section.level > 1) * nearness,
    inBibliography: flag(within & Cue.bibliography),
    nearestBibliography: flag(nearest & Cue.bibliography),
    inOtherWorks: flag(nearest & Cue.otherWorks),
    inNavigation: flag(within & Cue.navigation),
    inMargin: flag(within & Cue.margin),
    inPopUp: flag(within & Cue.popUp),
    inFrontMatter: flag(nearest & Cue.frontMatter),
  };
}

/** The words of the list's headings, of its groups' names and of the document's title, for the SVM to learn from. */
export function namingWords({ section, lines }: Candidate, { document }: Layout): Set<string> {
  const words = new Set<string>();
  const add = (kind: string, found: readonly string[]): void =>
    found.forEach((word) => words.add(`${kind} ${word.slice(0, STEM)}`));
  if (section.level > 1) add('heading', headingWords(section.heading));
  if (section.parent && section.parent.level > 1) add('heading', headingWords(section.parent.heading));
  add('title', headingWords(document.metadata.titles.at(-1) ?? ''));
  let group: Group | undefined = lines[0].block.container;
  for (let depth = 0; group && group.role !== 'body' && depth < MAX_DEPTH; depth++, group = group.parent) {
    add(
      'name',
      wordsIn(`${group.traits.names} ${group.traits.id ?? ''}`)
        .split(' ')
        .filter((word) => word.length > 2),
    );
  }
  return words;
}
