import { type AdaptationReport, learnFromCorrections } from '../../src/learn/correct/learn.js';
import { shippedLabeller } from '../../src/label/shipped.js';
import { encodeLabeller, loadLabeller } from '../../src/label/stored-labeller.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import { serveTasks } from '../extract/threads.js';

export interface AdaptTask {
  /** The path of the model to start from. Default: the shipped one. */
  base?: string;
  references: LabelledReference[];
}

export interface Adapted {
  /** The new model's file. */
  content: Uint8Array;
  report: AdaptationReport;
}

export default serveTasks(({ base, references }: AdaptTask): Adapted => {
  const { labeller, report } = learnFromCorrections(base ? loadLabeller(base) : shippedLabeller(), references);
  return { content: encodeLabeller(labeller), report };
});
