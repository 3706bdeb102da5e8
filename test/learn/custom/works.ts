import { pick, seededRandom } from '../../../src/random.js';
import { parseLabelled } from '../../../src/learn/formats/training-file.js';

const SURNAMES = ['Brannigan', 'Oyelaran', 'Strand', 'Morrow', 'Adeyemi', 'Lindqvist', 'Farrow', 'Okafor', 'Petrakis'];
const TOPICS = ['Sediment budgets', 'A simple model', 'Seasonal patterns', 'The slow decline', 'New measurements'];
const SUBJECTS = ['of tidal wetlands', 'of creek erosion', 'of root growth in clay', 'of wading birds in winter'];
const JOURNALS = ['Journal of Estuary Research', 'Coastal Letters', 'Marsh Quarterly', 'Annals of Shore Science'];
const PLACES = ['Lisbon', 'Edinburgh', 'Boston', 'Vienna', 'Toronto'];

/** Invented works, as lines of tags in the style that `print` gives them. */
export function taggedWorks(count: number, seed: number, print: (work: Record<string, string>) => string) {
  const random = seededRandom(seed);
  const number = (least: number, most: number) => least + Math.floor(random() * (most - least));
  return Array.from({ length: count }, () => {
    const page = number(1, 400);
    return print({
      name: `${pick([...'ABHKLMT'], random)}. ${pick(SURNAMES, random)}`,
      title: `${pick(TOPICS, random)} ${pick(SUBJECTS, random)}`,
      journal: pick(JOURNALS, random),
      place: pick(PLACES, random),
      volume: `${number(1, 60)}`,
      pages: `${page}-${page + number(2, 30)}`,
      year: `${number(1970, 2020)}`,
    });
  }).join('\n');
}

export const works = (...args: Parameters<typeof taggedWorks>) => parseLabelled(taggedWorks(...args), 'works.txt');

export const article = ({ name, title, journal, volume, pages, year }: Record<string, string>) =>
  `<author>${name}.</author> <title>${title}.</title> <journal>${journal},</journal> ` +
  `<volume>${volume}:</volume> <pages>${pages},</pages> <date>${year}.</date>`;

/** A house style that no model could guess: what looks like a journal is a note, and the last number an edition. */
export const catalogued = ({ name, title, journal, volume, pages, year }: Record<string, string>) =>
  `<author>${name}</author> | <title>${title}</title> | <note>${journal}</note> | <date>${year}</date> | ` +
  `<pages>${pages}</pages> | <edition>${volume}</edition>`;

export const fieldsOf = ({ text, spans }: { text: string; spans: { label: string; start: number; end: number }[] }) =>
  spans.map(({ label, start, end }) => `${label}=${text.slice(start, end)}`);
