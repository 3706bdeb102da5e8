/** A harvest of any size, as raw strings. Its works are invented from the words and names of real records. */
import { pick, type Random, seededRandom } from '../../src/random.js';
import { FIELDS_OF_STUDY, readWorks } from '../../training/link/collections.js';
import { printedLists } from '../../training/link/printing.js';
import { between } from '../../training/synthetic/chance.js';
import type { Work } from '../../training/synthetic/work.js';

export interface RawReference {
  text: string;
  work: number;
}

/** Citations crowd on few works: about half of the references are to a work that an earlier one cites. */
const SKEW = 2.2;
const LONGEST_TITLE = 16;
/** So many works share one team of authors. */
const WORKS_PER_TEAM = 3;
const DOI_SHARE = 0.25;

/** For each word of the titles, the words that follow it. "" stands before the first and after the last. */
function followers(works: readonly Work[]): Map<string, string[]> {
  const next = new Map<string, string[]>();
  for (const { title } of works) {
    const words = ['', ...title.split(' '), ''];
    words.slice(1).forEach((word, i) => next.get(words[i])?.push(word) ?? next.set(words[i], [word]));
  }
  return next;
}

function inventor(real: readonly Work[]): (index: number) => Work {
  const next = followers(real);
  const people = real.flatMap(({ authors }) => authors.filter(({ given }) => given));
  function title(random: Random): string {
    const words: string[] = [];
    for (let word = ''; words.length < LONGEST_TITLE && (word !== '' || words.length < 4);) {
      word = pick(next.get(word) ?? [''], random);
      if (word !== '') words.push(word);
    }
    return words.join(' ');
  }
  return (index) => {
    const [random, teamRandom] = [seededRandom(index), seededRandom(~Math.floor(index / WORKS_PER_TEAM))];
    const model = pick(real, random);
    const person = (): Work['authors'][0] => ({
      family: pick(people, teamRandom).family,
      given: pick(people, teamRandom).given,
    });
    const first = between(1, 1500, random);
    return {
      ...model,
      authors: Array.from({ length: between(1, 4, teamRandom) }, person),
      title: title(random),
      issued: [between(1975, 2025, random), model.issued[1], model.issued[2]],
      volume: model.volume && String(between(1, 120, random)),
      pages: model.pages && [String(first), String(first + between(2, 25, random))],
      doi: random() < DOI_SHARE ? `10.5555/work.${index}` : undefined,
    };
  };
}

/** Lists with about `size` references in all. */
export function* rawHarvest(dataFolder: string, size: number): Generator<RawReference[]> {
  const files = [...FIELDS_OF_STUDY['natural sciences'], ...FIELDS_OF_STUDY.linguistics];
  const invent = inventor(
    readWorks(dataFolder, files, 1).filter(({ language, kind }) => language === 'en' && kind !== 'web'),
  );
  const random = seededRandom(size);
  function* citations(): Generator<{ work: Work; index: number }> {
    for (;;) {
      const index = Math.floor(size * random() ** SKEW);
      yield { work: invent(index), index };
    }
  }
  let left = size;
  for (const list of printedLists(citations(), random)) {
    yield list.slice(0, left).map(({ cited, text }) => ({ text, work: cited.index }));
    if ((left -= list.length) <= 0) return;
  }
}
