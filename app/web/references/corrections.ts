import type { Correction } from '../../../src/learn/correct/corrections.js';
import type { CslField } from '../../../src/learn/correct/values.js';
import type { Reference } from '../../../src/reference.js';
import { api, request } from '../api.js';

const LONGEST_DOC = 2000;

export type NewCorrection = Omit<Correction, 'id'>;

/** `doc` names the page or list that it was made in. */
export async function saveCorrection(correction: NewCorrection, doc?: string): Promise<void> {
  await api('corrections', 'POST', { ...correction, doc: doc?.slice(0, LONGEST_DOC) });
}

export async function deleteCorrection({ correctionId }: Reference): Promise<void> {
  await request(`corrections/${correctionId}`, 'DELETE');
}

/** The correction that a corrected reference shows, for making it again after it was deleted. */
export function correctionOf({ text, spans, csl, fromUser = [] }: Reference): NewCorrection {
  return { text, spans, values: Object.fromEntries(fromUser.map((field) => [field, csl[field as CslField] ?? null])) };
}

/** One list under the present corrections. */
export async function corrected<R extends Reference>(references: readonly R[]): Promise<R[]> {
  return (await api<{ references: R[] }>('corrections/apply', 'POST', { references })).references;
}
