/** What may be asked of an export, by the command and by a job alike. */
import { RefsiftError } from '../../src/errors.js';
import type { DepositOptions } from '../../src/format/deposit.js';
import { FORMATS } from '../../src/format/writer.js';

export const EXPORTABLE = ['pages', 'articles', 'works', 'citations'] as const;
export const EXPORT_FORMATS = [...FORMATS, 'graphml', 'crossref'] as const;

export interface ExportRequest {
  what: (typeof EXPORTABLE)[number];
  format: (typeof EXPORT_FORMATS)[number];
  /** Only what was first found at or after this time. Not for works. */
  since?: Date;
  /** Only the references that this run was the first to find, or the articles that have any. Failed pages are left out. */
  runId?: number;
  /** Leaves out the less confident references. A deposit keeps them, as text alone. */
  minConfidence?: number;
  bom?: boolean;
  /** For a deposit: the depositor's name. */
  depositor?: string;
  /** For a deposit: the depositor's e-mail address. Default: `REFSIFT_MAILTO`. */
  mailto?: string;
}

const FORMATS_OF: Record<ExportRequest['what'], readonly ExportRequest['format'][]> = {
  pages: [...FORMATS, 'crossref'],
  articles: [...FORMATS, 'crossref'],
  works: FORMATS,
  citations: ['jsonl', 'csv', 'text', 'graphml'],
};

/** The lengths are those of Crossref's schema. */
const MAX_DEPOSITOR_LENGTH = 130;
const EMAIL_ADDRESS = /^(?=.{6,200}$)[^\s@]+@[^\s@]+$/;

export function depositOptionsOf(
  { depositor = '', mailto = process.env.REFSIFT_MAILTO ?? '', minConfidence }: Omit<ExportRequest, 'what' | 'format'>,
  onWarning?: (message: string) => void,
): DepositOptions {
  if (!depositor.trim() || depositor.length > MAX_DEPOSITOR_LENGTH) {
    throw new RefsiftError(
      'usage',
      `a deposit needs --depositor, a name of at most ${MAX_DEPOSITOR_LENGTH} characters`,
    );
  }
  if (!EMAIL_ADDRESS.test(mailto)) {
    throw new RefsiftError('usage', "a deposit needs --mailto, the e-mail address for Crossref's report");
  }
  return { depositor, mailto, minConfidence, onWarning };
}

/** Throws a usage error for a request that cannot be met. */
export function checkExport(request: ExportRequest): void {
  const { what, format, since, depositor } = request;
  const refuse = (message: string): never => {
    throw new RefsiftError('usage', message);
  };
  if (format === 'graphml' && what !== 'citations') refuse('graphml is for --what citations, and holds the works too');
  if (!FORMATS_OF[what].includes(format))
    refuse(`${what} are written as ${FORMATS_OF[what].join(', ')}, not as ${format}`);
  if (what === 'works' && since) refuse('--since is for pages, articles and citations');
  if (format === 'crossref') depositOptionsOf(request);
  else if (depositor !== undefined) refuse('--depositor is for --format crossref');
}
