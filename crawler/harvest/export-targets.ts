/** The `export` key of a job: one file to write after each run, or a list of them. */
import { z } from 'zod';
import { messageOf } from '../../src/errors.js';
import { formatOfPath } from '../../src/format/formats.js';
import { EXPORTABLE, EXPORT_FORMATS, type ExportRequest, checkExport } from '../export/request.js';

export interface ExportTarget {
  /** May hold placeholders. */
  path: string;
  /** Names it in the store. It outlasts a change of path, so that mending one target repeats no other. */
  key: string;
  request: ExportRequest;
}

export const PLACEHOLDER = /\{(job|date|run)\}/g;

/** Whether it holds the whole store, and not what one run found. */
export const isSnapshot = ({ request }: ExportTarget): boolean =>
  request.what === 'works' || request.what === 'citations';

/** Whether it holds a run's new references, and not whole articles. */
export const isOfReferences = ({ request }: Pick<ExportTarget, 'request'>): boolean =>
  request.what === 'pages' && request.format !== 'crossref';

const fields = z.strictObject({
  path: z
    .string()
    .min(1)
    .refine((path) => !path.replace(PLACEHOLDER, '').includes('{'), 'knows only {job}, {date} and {run}'),
  what: z.enum(EXPORTABLE).optional(),
  format: z.enum(EXPORT_FORMATS).optional(),
  minConfidence: z.number().min(0).max(1).optional(),
  bom: z.boolean().optional(),
  depositor: z.string().optional(),
  mailto: z.string().optional(),
});

const targetSchema = z.preprocess(
  (value) => (typeof value === 'string' ? { path: value } : value),
  fields.transform(({ path, ...given }, context) => {
    const format = given.format ?? (/\.graphml$/i.test(path) ? 'graphml' : formatOfPath(path));
    if (!format) {
      context.addIssue({ code: 'custom', path: ['format'], message: "is needed, as the path's extension names none" });
      return z.NEVER;
    }
    const request: ExportRequest = {
      ...given,
      format,
      what: given.what ?? (format === 'graphml' ? 'citations' : 'pages'),
    };
    try {
      checkExport(request);
    } catch (error) {
      // The keys are named as the command's flags are.
      context.addIssue(messageOf(error).replace(/--(\w+)/g, '"$1"'));
    }
    return { path, request };
  }),
);

/** A union would hide each target's own message behind "invalid input". */
export const exportSchema = z.unknown().transform((value, context): ExportTarget[] => {
  const schema = Array.isArray(value) ? z.array(targetSchema).max(100) : targetSchema;
  const { data = [], error } = schema.safeParse(value, { reportInput: true });
  context.issues.push(...((error?.issues ?? []) as z.core.$ZodRawIssue[]));
  const targets = [data].flat();
  const kinds = targets.map(({ request }) =>
    isOfReferences({ request }) ? 'references' : `${request.what} ${request.format}`,
  );
  return targets.map((target, index) => {
    const earlier = kinds.slice(0, index).filter((kind) => kind === kinds[index]).length;
    return { ...target, key: `${kinds[index]} ${earlier + 1}` };
  });
});
