import { decodeHTMLStrict } from 'entities/decode';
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
  ['ReportageNewsArticle', 'article-newspaper'],
  ['AnalysisNewsArticle', 'article-newspaper'],
  ['OpinionNewsArticle', 'article-newspaper'],
  ['Article', undefined],
  ['TechArticle', undefined],
  ['BlogPosting', undefined],
  ['Book', 'book'],
  ['CreativeWork', undefined],
]);
/** An article is part of an issue, of a volume, of a periodical. */
const MAX_PARENTS = 4;
const VOCABULARY = /^(?:https?:\/\/schema\.org\/|schema:)/;
/** The properties that we read and that may name a thing by its `@id`. */
const LINKS = ['author', 'creator', 'publisher', 'isPartOf', 'mainEntity', 'citation'];

const isObject = (value: unknown): value is JsonObject => typeof value === 'object' && value !== null;
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);
const objectsIn = (value: unknown): JsonObject[] => listOf(value).filter(isObject);
/** A type may be written in full: "https://schema.org/Article" or "schema:Article". */
export const hasType = (node: JsonObject, type: string): boolean =>
  listOf(node['@type']).some((name) => typeof name === 'string' && name.replace(VOCABULARY, '') === type);

/** A plain value, or the name of a thing. */
export function textIn(value: unknown): string | undefined {
  const [first] = listOf(value);
  const text = isObject(first) ? (first.name ?? first['@value'] ?? first.value) : first;
  if (typeof text !== 'string' && typeof text !== 'number') return undefined;
  // Many sites escape the text as if it were HTML.
  return decodeHTMLStrict(String(text)).replace(/\s+/g, ' ').trim() || undefined;
}

function parseJson(script: DomElement): unknown {
  try {
    return JSON.parse(ownText(script));
  } catch {
    // Broken JSON-LD is common, and the page can be read without it.
    return undefined;
  }
}

/** Puts each thing in the places that name it by its `@id`. */
function resolveIds(things: readonly JsonObject[]): void {
  const nodes = [...things, ...things.flatMap((thing) => LINKS.flatMap((key) => objectsIn(thing[key])))];
  // Of the nodes with one id, the fullest describes the thing.
  const byId = new Map<unknown, JsonObject>(
    nodes
      .filter((node) => typeof node['@id'] === 'string')
      .map((node) => ({ node, size: Object.keys(node).length }))
      .sort((a, b) => a.size - b.size)
      .map(({ node }) => [node['@id'], node]),
  );
  const resolved = (value: unknown): unknown =>
    isObject(value) ? (value.name === undefined && byId.get(value['@id'])) || value : (byId.get(value) ?? value);
  for (const node of nodes) for (const key of LINKS) if (node[key]) node[key] = listOf(node[key]).map(resolved);
}

/** The things that the page's JSON-LD describes, and the work among them that the page is about. */
export function readJsonLd(scripts: readonly DomElement[]): { things: JsonObject[]; work?: JsonObject } {
  const things = scripts
    .filter((script) => attribute(script, 'type')?.toLowerCase().includes('ld+json'))
    .flatMap((script) => objectsIn(parseJson(script)))
    .flatMap((node) => [node, ...objectsIn(node['@graph'])])
    .flatMap((node) => [node, ...objectsIn(node.mainEntity)]);
  resolveIds(things);
  const cited = new Set(things.flatMap((thing) => objectsIn(thing.citation)));
  for (const type of WORK_TYPES.keys()) {
    const work = things.find((thing) => hasType(thing, type) && !cited.has(thing));
    if (work) return { things, work };
  }
  return { things, work: things.find((thing) => thing.citation !== undefined) };
}

export function namesIn(value: unknown): string[] {
  return listOf(value).flatMap((person) => {
    const [family, given] = isObject(person) ? [textIn(person.familyName), textIn(person.givenName)] : [];
    return family && given ? `${family}, ${given}` : (textIn(person) ?? family ?? []);
  });
}

export function jsonLdStatement(work: JsonObject): Statement {
  const chain = [work];
  for (let i = 0; i < MAX_PARENTS && i < chain.length; i++) chain.push(...objectsIn(chain[i].isPartOf).slice(0, 1));
  const inherited = (key: string): string | undefined => chain.map((node) => textIn(node[key])).find(Boolean);
  const isOfSite = (node: JsonObject): boolean => hasType(node, 'WebPage') || hasType(node, 'WebSite');
  const parent = chain.slice(1).findLast((node) => textIn(node.name) && !isOfSite(node));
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
