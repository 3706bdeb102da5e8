export type { Citation, StoredWork } from '../src/link/graph.js';
export { crawl, type CrawlOptions } from './job/crawl.js';
export type { CrawlProgress, CrawlSummary } from './job/job.js';
export { type CrossrefOptions, enrichReferences } from './crossref/crossref.js';
export {
  extractFromPage,
  type ExtractedBrowserPage,
  type ExtractFromPageOptions,
  type PlaywrightPage,
} from './extract/from-page.js';
export { linkDatabase, type LinkDatabaseOptions } from './link/link-database.js';
export type { LinkProgress, LinkSummary } from './link/link-store.js';
export { exportCitations, type ExportOptions, exportPages, exportWorks } from './store/export.js';
export type { FailedPage, StoredPage } from './store/read-pages.js';
export type { CrawlFailure } from './store/runs.js';
