import type { CslType } from '../../csl.js';
import { attribute, ownText, type DomElement } from './dom.js';
import { doiIn, pageRange, prefixed, type Statement } from '../../document/statement.js';

export type JsonObject = Record<string, unknown>;

/** The schema.org types of works, the most telling first. */
const WORK_TYPES = new Map<string, CslType | undefined>([
  ['ScholarlyArticle', 'article-journal'],
  ['MedicalScholarlyArticle', 'article-journal'],
  ['Chapter', 'chapter'],
  ['Thesis', 'thesis'],
  ['Report', 'report'],
  ['Dataset', 'dataset'],
  ['NewsArticle', 'article-newspaper'],
  ['Article', undefined],
  ['TechArticle', undefined],
  ['BlogPosting', undefined],
  ['Book', 'book'],
  ['CreativeWork', undefined],
]);
/** An article is part of an issue, of a volume, of a periodical. */
const MAX_PARENTS = 4;

const isObject = (value: unknown): value is JsonObject => typeof value === 'object' && value !== null;
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);
const objectsIn = (value: unknown): JsonObject[] => listOf(value).filter(isObject);
const hasType = (node: JsonObject, type: string): boolean => listOf(node['@type']).includes(type);

/** A plain value, or the name of a thing. */
export function textIn(value: unknown): string | undefined {
  const [first] = listOf(value);
  const text = isObject(first) ? (first.name ?? first['@value'] ?? first.value) : first;
  if (typeof text !== 'string' && typeof text !== 'number') return undefined;
  return String(text).replace(/\s+/g, ' ').trim() || undefined;
}

function parseJson(script: DomElement): unknown {
  try {
    return JSON.parse(ownText(script));
  } catch {
    // Broken JSON-LD is common, and the page can be read without it.
    return undefined;
  }
}

/** The work that the page's JSON-LD is about. */
export function findWork(scripts: readonly DomElement[]): JsonObject | undefined {
  const nodes = scripts
    .filter((script) => attribute(script, 'type')?.toLowerCase().includes('ld+json'))
    .flatMap((script) => objectsIn(parseJson(script)))
    .flatMap((node) => [node, ...objectsIn(node['@graph'])])
    .flatMap((node) => [node, ...objectsIn(node.mainEntity)]);
  for (const type of WORK_TYPES.keys()) {
    const work = nodes.find((node) => hasType(node, type));
    if (work) return work;
  }
  return nodes.find((node) => node.citation !== undefined);
}

function namesIn(value: unknown): string[] {
  return listOf(value).flatMap((person) => {
    const [family, given] = isObject(person) ? [textIn(person.familyName), textIn(person.givenName)] : [];
    return family && given ? `${family}, ${given}` : (textIn(person) ?? family ?? []);
  });
}

export function jsonLdStatement(work: JsonObject): Statement {
  const chain = [work];
  for (let i = 0; i < MAX_PARENTS && i < chain.length; i++) chain.push(...objectsIn(chain[i].isPartOf).slice(0, 1));
  const inherited = (key: string): string | undefined => chain.map((node) => textIn(node[key])).find(Boolean);
  const parent = chain.slice(1).findLast((node) => textIn(node.name) && !hasType(node, 'WebPage'));
  const isJournal = parent && (hasType(parent, 'Periodical') || hasType(parent, 'PublicationVolume'));
  return {
    author: namesIn(work.author ?? work.creator),
    title: textIn(work.headline) ?? textIn(work.name),
    [isJournal ? 'journal' : 'container']: textIn(parent?.name),
    date: inherited('datePublished'),
    volume: inherited('volumeNumber'),
    issue: inherited('issueNumber'),
    pages: pageRange(textIn(work.pageStart), textIn(work.pageEnd)) ?? textIn(work.pagination),
    publisher: inherited('publisher'),
    identifier: [
      ...[work.identifier, work.sameAs, work['@id']].flatMap(listOf).flatMap((id) => doiIn(textIn(id))),
      ...prefixed('ISBN ', textIn(work.isbn)),
      ...prefixed('', textIn(work.url)),
    ],
    type: [...WORK_TYPES].find(([type]) => hasType(work, type))?.[1],
  };
}

/** The works in `citation`, each as its text or its fields. */
export function jsonLdCitations(work: JsonObject | undefined): (string | Statement)[] {
  return listOf(work?.citation).flatMap((cited): (string | Statement)[] => {
    if (!isObject(cited)) return prefixed('', textIn(cited));
    const statement = jsonLdStatement(cited);
    const hasFields = statement.author?.length || statement.date;
    const text = hasFields ? undefined : (textIn(cited.text) ?? statement.title);
    return [text ? [text, ...(statement.identifier ?? []).filter((id) => !text.includes(id))].join(' ') : statement];
  });
}
