/**
 * Takes the place of crawler/extract/analyse.ts in a victim: the simulation analyses its pages, as a worker thread
 * would. Loading the models would be most of a victim's life.
 */
import type { AnalysisTask } from '../../../crawler/extract/analyse.js';
import type { PageAnalysis } from '../../../src/analyse.js';

export interface Question {
  id: number;
  task: AnalysisTask;
}

const waiting: ((analysis: PageAnalysis) => void)[] = [];
process.on('message', ({ id, analysis }: { id: number; analysis: PageAnalysis }) => waiting[id](analysis));

export function analyse(task: AnalysisTask): Promise<PageAnalysis> {
  return new Promise((resolve) => process.send?.({ id: waiting.push(resolve) - 1, task } satisfies Question));
}
