/** The first step of a link: new and changed mentions join the stored works, or found new ones. */
import { type Group, groupKeys } from '../../src/link/group.js';
import { type Cluster, partition } from '../../src/link/partition.js';
import { shippedScorer } from '../../src/link/scorer.js';
import { readMembers, saveLinks, unlink, type WaitingMention, type WaitingPages } from '../store/citations.js';
import type { Db } from '../store/schema.js';
import { type GroupChange, matchKeys, readGroups, saveGroups } from '../store/work-groups.js';
import {
  addCitingWorks,
  lastWorkId,
  markCitedStale,
  markStale,
  retireWork,
  saveWorks,
  type WorkToSave,
} from '../store/works.js';
import { groupOfMention, regroup } from './members.js';

/** Takes changed mentions out of their works, so that none matches its former self. Returns the works left empty. */
async function release(db: Db, mentions: readonly WaitingMention[]): Promise<Set<number>> {
  const changed = mentions.filter(({ formerWork }) => formerWork !== undefined);
  await unlink(db, changed);
  const left = await readMembers(db, [...new Set(changed.flatMap(({ formerWork }) => formerWork ?? []))]);
  await regroup(db, left);
  await markStale(db, left.keys(), { hasLost: true });
  await markCitedStale(
    db,
    changed.flatMap(({ reference, pageId }) => (reference ? [] : pageId)),
  );
  return new Set([...left].filter(([, members]) => members.length === 0).map(([id]) => id));
}

function citingPages(mentions: readonly WaitingMention[]): number {
  return new Set(mentions.flatMap(({ reference, pageId }) => (reference ? pageId : []))).size;
}

/** A record that serves until the second step, which is spared if the work has one member. */
function firstRecord(id: number, mentions: readonly WaitingMention[]): WorkToSave {
  const [{ csl, reference }] = mentions;
  return { id, csl, text: reference?.text ?? '', citedBy: citingPages(mentions) };
}

/** What a partition asks of the store. */
interface Plan {
  links: [WaitingMention, workId: number][];
  changes: GroupChange[];
  founded: WorkToSave[];
  /** For each work that was there before, its new citing pages. */
  gains: Map<number, number>;
  /** For each work that ends, the one that takes its place. */
  successors: Map<number, number>;
  stale: number[];
}

/** The clusters' parts are the `stored` works and then the `mentions`. New works get the ids after `lastId`. */
function planOf(
  clusters: readonly Cluster[],
  stored: ReadonlyMap<number, Group>,
  mentions: readonly WaitingMention[],
  vacant: Set<number>,
  lastId: number,
): Plan {
  const storedIds = [...stored.keys()];
  const plan: Plan = { links: [], changes: [], founded: [], gains: new Map(), successors: new Map(), stale: [] };
  const { links, changes, founded, gains, successors, stale } = plan;
  for (const { parts, group } of clusters) {
    if (parts.length === 1 && parts[0] < stored.size) continue;
    const [oldest, ...absorbed] = parts.filter((part) => part < stored.size).map((part) => storedIds[part]);
    const members = parts.filter((part) => part >= stored.size).map((part) => mentions[part - stored.size]);
    // A work whose members have all changed keeps its id with the first of them.
    const kept: number | undefined =
      oldest ?? members.find(({ formerWork }) => vacant.has(formerWork ?? 0))?.formerWork;
    const id = kept ?? ++lastId;
    vacant.delete(id);
    if (kept === undefined) founded.push(firstRecord(id, members));
    else gains.set(id, citingPages(members.filter(({ formerWork }) => formerWork !== id)));
    if (kept !== undefined || members.length > 1) stale.push(id);
    changes.push(
      { id, before: stored.get(id), after: group },
      ...absorbed.map((id) => ({ id, before: stored.get(id) })),
    );
    for (const other of absorbed) successors.set(other, id);
    for (const member of members) links.push([member, id]);
  }
  for (const [{ formerWork = 0 }, id] of links) if (vacant.delete(formerWork)) successors.set(formerWork, id);
  return plan;
}

export async function assign(db: Db, { pages, mentions }: WaitingPages): Promise<void> {
  const vacant = await release(db, mentions);
  const arrivals = mentions.map(groupOfMention);
  const matches = await matchKeys(db, arrivals.map(groupKeys));
  const stored = await readGroups(db, [...matches.keysByWork.keys()]);
  const storedKeys = [...stored.keys()].map((id) => matches.keysByWork.get(id) ?? []);
  const clusters = partition([...stored.values(), ...arrivals], shippedScorer(), storedKeys);
  const plan = planOf(clusters, stored, mentions, vacant, await lastWorkId(db));

  await saveWorks(db, plan.founded);
  await saveGroups(db, plan.changes, matches);
  await saveLinks(db, plan.links, pages);
  await addCitingWorks(db, plan.gains);
  await markStale(db, plan.stale);
  for (const [id, successor] of plan.successors) await retireWork(db, id, successor);
}
