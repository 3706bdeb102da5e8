import { analyseFile, type PageAnalysis } from '../../src/analyse.js';
import type { PartOptions } from '../../src/extract.js';
import { modelAt } from './models.js';

/** What one static analysis needs, as plain data that can be sent to a thread. */
export interface AnalysisTask extends PartOptions {
  /** Or the bytes of a PDF, a Word file or JATS. */
  html: string | Uint8Array;
  url?: string;
  charset?: string;
  withBlocks?: boolean;
  withoutLinks?: boolean;
  isCrawled?: boolean;
  /** The path of a parser model. */
  model?: string;
}

export function analyse({ html, model, ...options }: AnalysisTask): Promise<PageAnalysis> {
  return analyseFile(html, { ...options, model: modelAt(model) });
}
