import { analysePage, type PageAnalysis } from '../../src/analyse.js';
import { modelAt } from './models.js';

/** What one static analysis needs, as plain data that can be sent to a thread. */
export interface AnalysisTask {
  html: string | Uint8Array;
  url?: string;
  charset?: string;
  withBlocks?: boolean;
  withoutLinks?: boolean;
  /** The path of a parser model. */
  model?: string;
}

export function analyse({ html, model, ...options }: AnalysisTask): PageAnalysis {
  return analysePage(html, { ...options, model: modelAt(model) });
}
