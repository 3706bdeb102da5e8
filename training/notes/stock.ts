/** What generated notes are made from. */
import { basename, join } from 'node:path';
import { groupBy } from '../../src/group-by.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import { readPage } from '../../src/read/html/read.js';
import { splitMarker } from '../../src/read/list/marker.js';
import { HAS_YEAR } from '../../src/words/years.js';
import { filesIn, readJsonLines } from '../data-files.js';
import { readHeldOut } from '../held-out.js';
import { readTrainingPages } from '../locator/pages.js';
import { guessLanguage } from '../synthetic/language.js';
import { readPools } from '../synthetic/pools.js';
import type { Stock } from './generate.js';

/** These sets hold fragments, copies of other sets, or the citations of the training notes. */
const NOT_LISTS = /notes|self-citations|linkedbooks|coref|evaluation|bad|ugly|cora/;
const ENTRIES_PER_LIST = 30;
const SENTENCES_PER_PAGE = 60;
const SHORTEST_PARAGRAPH = 200;
const SENTENCE_BREAK = /(?<=\p{Ll}{3}[.?!]) (?=\p{Lu})/u;
const SENTENCE = /^\p{Lu}[^[\]{}<>|\p{Co}]{25,280}[.?!]$/u;
/** "(Doe 1998)", "Doe (1998)" or "et al.": a sentence that may cite. */
const MAY_CITE = /\d{4}[a-z]?[):;]|\(\d{4}|\d{4}, \d|et al|\b(?:pp?|S)\. ?\d/;

function readProse(dataFolder: string): Stock['prose'] {
  const prose: Stock['prose'] = {};
  for (const { html, references, optional } of readTrainingPages(dataFolder)) {
    const cited = [...references, ...optional].join('\n');
    const { text, blocks } = readPage(html).document;
    const sentences = blocks
      .filter(({ start, end }) => end - start >= SHORTEST_PARAGRAPH)
      .flatMap(({ start, end }) =>
        text
          .slice(start, end)
          .replace(/ ?\[[\d, –-]+\]/g, '')
          .split(SENTENCE_BREAK),
      )
      .filter(
        (sentence) => SENTENCE.test(sentence) && !MAY_CITE.test(sentence) && !cited.includes(sentence.slice(0, 25)),
      );
    for (const [i, sentence] of sentences.entries()) {
      const language = guessLanguage(sentence);
      if (language && (language !== 'en' || i < SENTENCES_PER_PAGE)) (prose[language] ??= []).push(sentence);
    }
  }
  return prose;
}

/** An entry with two titles or two runs of authors may be two works. */
function isOneWork({ text, spans }: LabelledReference): boolean {
  const runs = spans.filter(({ label }, i) => label !== spans[i - 1]?.label);
  const count = (pattern: RegExp): number => runs.filter(({ label }) => pattern.test(label)).length;
  return (
    text.length > 30 &&
    text.length < 500 &&
    HAS_YEAR.test(text) &&
    count(/^author/) === 1 &&
    count(/^(?:date|year)/) <= 2 &&
    count(/^journal/) <= 1
  );
}

function readLists(dataFolder: string): string[][] {
  const heldOut = readHeldOut(dataFolder);
  return filesIn(join(dataFolder, 'references/train'), '.jsonl')
    .filter((file) => !NOT_LISTS.test(basename(file)))
    .flatMap((file) => {
      const texts = readJsonLines<LabelledReference>(file)
        .filter((entry) => isOneWork(entry) && !heldOut.hasText(entry.text))
        .map(({ text }, i) => ({ text: splitMarker(text).text, list: Math.floor(i / ENTRIES_PER_LIST) }));
      return groupBy(texts, ({ list }) => list).map((list) => list.map(({ text }) => text));
    });
}

export function readStock(dataFolder: string): Stock {
  return {
    pools: readPools(dataFolder, (doc) => doc.startsWith('bilbo-notes')),
    prose: readProse(dataFolder),
    lists: readLists(dataFolder),
  };
}
