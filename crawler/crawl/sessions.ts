/**
 * Finds the part of a site's URLs that holds a session id, by experiment: its value is new when the same page is asked
 * for again, and a link leads to the same page without it.
 */
import type { Link } from '../discover/links.js';
import { siteOf } from '../discover/urls.js';
import { FetchError } from '../fetch/failure.js';
import { Skip } from './visit.js';

/** What the experiment needs of a page. */
export interface Sample {
  links: readonly Link[];
  /** Of an article. */
  signature?: string;
  title: string;
}

/** A place in URLs: "?sid" for a parameter, ";sid" for one in the path, "/1" for the first segment. */
type Slot = string;

/** Eight or more letters and digits with a digit among them, or a run longer than a word. */
const TOKEN = /(?=[a-z]{0,40}\d)[a-z\d]{8}|[a-z]{20}/i;
const PATH_PARAMETER = /;(?<name>[^/;=]+)=(?<value>[^/;]*)/g;
/** An experiment that the site spoils by failing is made again, but not for ever. */
const MOST_TRIES = 5;
const SAMPLED_LINKS = 3;
/** Each experiment costs a request, so a site with many kinds of links is not asked about them all. */
const MOST_SLOTS = 8;

/** Each slot of a clean URL that could hold a session id, with its value. */
function slotsOf(url: string): [Slot, string][] {
  const start = url.indexOf('/', 'https://'.length);
  const [path, query] = url.slice(start).split(/\?(.*)/);
  const slots: [Slot, string][] = [];
  for (const parameter of query?.split('&') ?? []) {
    const [name, value] = parameter.split(/=(.*)/);
    if (value) slots.push([`?${name}`, value]);
  }
  if (path.includes(';')) {
    for (const { groups } of path.matchAll(PATH_PARAMETER)) if (groups) slots.push([`;${groups.name}`, groups.value]);
  }
  if (!TOKEN.test(path)) return slots;
  // The last segment names the page.
  const segments = path.replace(PATH_PARAMETER, '').split('/').slice(0, -1);
  for (const [index, segment] of segments.entries()) if (TOKEN.test(segment)) slots.push([`/${index}`, segment]);
  return slots;
}

function without(url: string, slot: Slot): string {
  const value = slotsOf(url).find(([other]) => other === slot)?.[1];
  if (value === undefined) return url;
  const [address, query] = url.split(/\?(.*)/);
  const name = slot.slice(1);
  if (slot.startsWith('?')) {
    const rest = query.split('&').filter((parameter) => !parameter.startsWith(`${name}=`));
    return rest.length > 0 ? `${address}?${rest.join('&')}` : address;
  }
  if (slot.startsWith(';')) return url.replace(`${slot}=${value}`, '');
  // "http:", "" and the host come before the path's first segment.
  const segments = address.split('/').filter((_, index) => index !== Number(name) + 2);
  return segments.join('/') + (query === undefined ? '' : `?${query}`);
}

/** For each slot, the URLs that have it: by what is left of them without it, their values there. */
function carriers(urls: readonly string[]): Map<Slot, Map<string, string>> {
  const bySlot = new Map<Slot, Map<string, string>>();
  for (const url of urls) {
    for (const [slot, value] of slotsOf(url)) {
      bySlot.set(slot, (bySlot.get(slot) ?? new Map<string, string>()).set(without(url, slot), value));
    }
  }
  return bySlot;
}

/** The slots that a page hands on to several other pages: in most of its links, or with a token for a value. */
function suspects(urls: readonly string[]): Slot[] {
  return [...carriers(urls)].flatMap(([slot, values]) => {
    if (values.size < 2) return [];
    const distinct = new Set(values.values());
    const isCommon = values.size * 2 >= urls.length;
    return isCommon || (distinct.size === 1 && TOKEN.test([...distinct][0])) ? [slot] : [];
  });
}

function isSamePage(a: Sample, b: Sample, slot: Slot): boolean {
  if (a.signature !== b.signature || a.title !== b.title) return false;
  if (a.signature !== undefined) return true;
  const urls = new Set(b.links.map(({ url }) => without(url, slot)));
  return a.links.filter(({ url }) => urls.has(without(url, slot))).length * 2 > a.links.length;
}

/** One process's knowledge of its sites' session ids. A later process finds them again, for three requests. */
export class Sessions {
  private readonly learnt = new Map<string, Slot[]>();
  /** By site and slot. */
  private readonly experiments = new Map<string, Map<Slot, { tries: number; result?: Promise<void> }>>();

  /** `sample` fetches and reads a page anew. */
  constructor(private readonly sample: (url: string) => Promise<Sample>) {}

  /** A clean URL without the session ids that are known. */
  readonly strip = (url: string): string => (this.learnt.get(siteOf(url)) ?? []).reduce(without, url);

  /** Tests the slots that look like session ids in the links of the page that was asked for at `address`. */
  async learn(address: string, finalUrl: string, links: readonly Link[]): Promise<void> {
    const site = siteOf(finalUrl);
    const urls = links.flatMap(({ url }) => (siteOf(url) === site ? this.strip(url) : []));
    for (const slot of suspects(urls)) {
      const known = this.experiments.get(site) ?? new Map<Slot, { tries: number; result?: Promise<void> }>();
      const experiment = known.get(slot) ?? { tries: 0 };
      if (!known.has(slot) && known.size >= MOST_SLOTS) continue;
      this.experiments.set(site, known.set(slot, experiment));
      await (experiment.result ??= this.test(address, urls, slot).then((isSession) => {
        if (isSession) this.learnt.set(site, [...(this.learnt.get(site) ?? []), slot]);
        if (isSession === undefined && ++experiment.tries < MOST_TRIES) experiment.result = undefined;
      }));
    }
  }

  /** Undefined if the site's answers leave it open. */
  private async test(address: string, urls: readonly string[], slot: Slot): Promise<boolean | undefined> {
    const values = carriers(urls).get(slot) ?? new Map<string, string>();
    const again = (await this.trySample(without(address, slot)))?.links.map(({ url }) => this.strip(url)) ?? [];
    const present = new Set(again);
    const carrying = urls.filter((url) => url !== without(url, slot));
    if (carrying.some((url) => present.has(url))) return false;
    const remainders = new Set(again.map((url) => without(url, slot)));
    const renewed = carrying.filter((url) => remainders.has(without(url, slot)));
    if (renewed.length * 2 <= values.size) return undefined;
    // The first links are mostly navigation, such as a login.
    for (const url of renewed.slice(-SAMPLED_LINKS).reverse()) {
      const [carried, bare] = [await this.trySample(url), await this.trySample(without(url, slot))];
      if (carried && bare && isSamePage(carried, bare, slot)) return true;
    }
    return undefined;
  }

  private async trySample(url: string): Promise<Sample | undefined> {
    try {
      return await this.sample(url);
    } catch (error) {
      if (error instanceof FetchError || error instanceof Skip) return undefined;
      throw error;
    }
  }
}
