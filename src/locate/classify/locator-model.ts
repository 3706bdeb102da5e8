import { encodeModel, readModel } from '../../model-file.js';
import { packageFile } from '../../package-file.js';
import { LinearSvm, type SvmWeights } from './svm.js';

const KIND = 'locator';
const SHIPPED_LOCATOR = 'models/locator.model';

/** One SVM for each stage, in the order in which they judge. */
const STAGES = ['screen', 'wholeness', 'rank', 'likeness', 'context', 'list'] as const;
export type Stage = (typeof STAGES)[number];
export type LocatorModel = Record<Stage, LinearSvm>;
/** The stages that judge single candidates. */
export type EntryModel = Omit<LocatorModel, 'list'>;

export function encodeLocator(model: LocatorModel): Uint8Array {
  return encodeModel(KIND, Object.fromEntries(STAGES.map((stage) => [stage, model[stage].stored])));
}

let shipped: LocatorModel | undefined;

export function shippedLocator(): LocatorModel {
  if (!shipped) {
    const stored = readModel(KIND, packageFile(SHIPPED_LOCATOR)).content as Record<Stage, SvmWeights>;
    shipped = Object.fromEntries(STAGES.map((stage) => [stage, new LinearSvm(stored[stage])])) as LocatorModel;
  }
  return shipped;
}
