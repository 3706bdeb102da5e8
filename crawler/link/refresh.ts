/** The second step of a link: each work whose members have changed gets its record, mendings and count anew. */
import { yearOf } from '../../src/csl-values.js';
import type { Labeller } from '../../src/label/labeller.js';
import { describeWork } from '../../src/link/describe.js';
import type { Mending } from '../../src/link/mend.js';
import { best } from '../../src/link/vote.js';
import type { CslItem } from '../../src/csl.js';
import { agreesWithDoi } from '../crossref/agreement.js';
import { completed } from '../crossref/complete.js';
import { readMembers, saveMendings, type WorkMember } from '../store/citations.js';
import type { Db } from '../store/schema.js';
import { forgetMisses, readLookups, saveLookup } from '../store/work-lookups.js';
import { clearStale, readStale, retireWork, saveWorks, type WorkToSave } from '../store/works.js';
import { regroup } from './members.js';

const WORKS_AT_ONCE = 2000;
const CITATIONS_AT_ONCE = 16_000;

/** What Crossref found may have rested on a member that is gone or corrected. */
function stillAgrees(csl: CslItem, found: CslItem | undefined): boolean {
  if (!found) return true;
  const year = Number(yearOf(found));
  // Its other date, in print or online, is not kept.
  const hit = { csl: found, mainTitle: found.title, containers: [], years: year ? [year - 1, year, year + 1] : [] };
  return agreesWithDoi({ csl: { ...csl, DOI: csl.DOI ?? found.DOI } }, hit);
}

/** Refreshes some stale works. False if there was none. */
export async function refreshSome(db: Db, labeller: () => Labeller): Promise<boolean> {
  const next = await readStale(db, WORKS_AT_ONCE);
  let total = 0;
  const stale = next.filter(({ size }, i) => (total += size ?? 0) <= CITATIONS_AT_ONCE || i === 0);
  if (stale.length === 0) return false;
  const ids = stale.map(({ work_id }) => work_id);
  const membersOf = await readMembers(db, ids);
  const shrunk = new Set(stale.filter(({ has_lost }) => has_lost).map(({ work_id }) => work_id));
  const lookups = await readLookups(db, ids);

  const works: WorkToSave[] = [];
  const mended: [WorkMember, Mending | undefined][] = [];
  for (const [id, members] of membersOf) {
    if (members.length === 0) {
      await retireWork(db, id);
      continue;
    }
    const citations = members.filter(({ reference }) => reference);
    const references = citations.flatMap(({ reference }) => reference ?? []);
    const pages = members.filter(({ reference }) => !reference).map(({ csl }) => csl);
    const { csl, mendings } = describeWork(references, pages, labeller);
    citations.forEach((citation, i) => mended.push([citation, mendings[i]]));
    const citedBy = new Set(citations.map(({ citingWork }) => citingWork).filter((citing) => citing !== id)).size;
    const text =
      references.length > 0
        ? best(references, ({ confidence, text }) => confidence * Math.min(text.length, 80)).text
        : '';
    if (shrunk.has(id) && !stillAgrees(csl, lookups.get(id))) {
      lookups.delete(id);
      await saveLookup(db, id, undefined);
    }
    works.push({ id, text, citedBy, ...completed(csl, lookups.get(id)) });
  }
  await saveMendings(db, mended);
  await saveWorks(db, works);
  await regroup(db, new Map([...membersOf].filter(([id, { length }]) => shrunk.has(id) || length === 0)));
  await clearStale(db, ids);
  // With a new record, a work that Crossref did not know is worth another question.
  await forgetMisses(db, ids);
  return true;
}
