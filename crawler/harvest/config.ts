import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { RefsiftError, messageOf } from '../../src/errors.js';
import { fileProblem } from '../../src/file-problem.js';
import { loadModel } from '../../src/model.js';
import { decodeText } from '../../src/read/encoding/decode.js';
import { type CrawlSettings, settingsSchema } from '../crawl/settings.js';
import { keyPath, validate } from '../crawl/validate.js';
import { type ExportTarget, exportSchema } from './export-targets.js';
import { jsonFault } from './json-fault.js';
import { type Schedule, nextTime } from './schedule.js';

export interface HarvestJob extends Schedule {
  name: string;
  settings: CrawlSettings;
  /** What is written after each run. */
  exports: ExportTarget[];
}

export interface HarvestConfig {
  /** Its absolute path. */
  file: string;
  db?: string;
  /** How many jobs may run at one time. */
  parallelJobs: number;
  jobs: HarvestJob[];
}

const CONFIG_VERSION = 1;
/** "${TOKEN}" stands for an environment variable, so that secrets need not be in the file. */
const VARIABLE = /\$\{(\w+)\}/g;
/** Five or six fields, or a name such as "@daily". Croner would also take a date, which is no schedule. */
const CRON_SHAPE = /^(?:@\w+|\S+(?: +\S+){4,5})$/;

function scheduleProblem(schedule: string): string | undefined {
  if (!CRON_SHAPE.test(schedule)) return 'must be a cron expression such as "0 3 * * *"';
  try {
    return nextTime({ schedule }, Date.now()) === undefined ? 'names a time that never comes' : undefined;
  } catch (error) {
    return `is not a cron expression (${messageOf(error).replace('CronPattern: ', '')})`;
  }
}

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

const jobSchema = settingsSchema.extend({
  name: z
    .string()
    .regex(/^[\p{L}\p{N}][\p{L}\p{M}\p{N} _.-]{0,99}$/u, 'may hold only letters, digits, spaces, ".", "_" and "-"'),
  schedule: z
    .string()
    .trim()
    .superRefine((schedule, context) => {
      const problem = scheduleProblem(schedule);
      if (problem) context.addIssue(problem);
    })
    .optional(),
  timeZone: z.string().refine(isTimeZone, 'must be a time zone such as "Europe/Berlin"').optional(),
  export: exportSchema.optional(),
});

const configSchema = z.strictObject({
  version: z.literal(CONFIG_VERSION, `must be ${CONFIG_VERSION}, the only version that this refsift reads`),
  db: z.string().min(1).optional(),
  contact: settingsSchema.shape.contact,
  parallelJobs: z.int().min(1).max(64).default(2),
  jobs: z.array(jobSchema).min(1, 'needs at least one job'),
});

function withVariables(value: unknown, path: PropertyKey[], fail: (cause: string) => never): unknown {
  if (typeof value === 'string') {
    return value.replace(
      VARIABLE,
      (_, name: string) => process.env[name] ?? fail(`${keyPath(path)}: the environment variable ${name} is not set`),
    );
  }
  if (typeof value !== 'object' || value === null || path.length > 5) return value;
  if (Array.isArray(value)) return value.map((item, index) => withVariables(item, [...path, index], fail));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withVariables(item, [...path, key], fail)]),
  );
}

function readJson(file: string, fail: (cause: string) => never): unknown {
  let text: string;
  try {
    text = decodeText(readFileSync(file), () => fail('its encoding is unclear: save it as UTF-8'));
  } catch (error) {
    if (error instanceof RefsiftError && error.code === 'usage') throw error;
    return fail(fileProblem(error));
  }
  if (text.trim() === '') fail('the file is empty');
  try {
    return JSON.parse(text);
  } catch {
    const { line, cause } = jsonFault(text);
    return fail(`not valid JSON at line ${line}: ${cause}`);
  }
}

/** Reads and checks a config file. Paths in it are taken from its own folder. */
export function readConfig(file: string): HarvestConfig {
  const fail = (cause: string): never => {
    throw new RefsiftError('usage', `${file}: ${cause}`);
  };
  const near = (path: string): string => resolve(dirname(file), path);
  const config = validate(configSchema, withVariables(readJson(file, fail), [], fail), `${file}: `);
  const owners = new Map<string, number>();
  const jobs = config.jobs.map(({ name, schedule, timeZone, export: exports = [], ...given }, index): HarvestJob => {
    if (config.jobs.findIndex((job) => job.name === name) < index)
      fail(`jobs[${index}].name: another job has this name`);
    for (const { path } of exports) {
      const isOwn = /\{(?:job|run)\}/.test(path);
      const owner = owners.get(near(path));
      if (owner === index) fail(`jobs[${index}].export: two of its files have the same path`);
      if (owner !== undefined && !isOwn) fail(`jobs[${index}].export: another job has this path; put {job} in it`);
      owners.set(near(path), index);
    }
    const model = given.model && near(given.model);
    try {
      if (model) loadModel(model);
    } catch (error) {
      fail(`jobs[${index}].model: ${messageOf(error)}`);
    }
    const settings = { ...given, model, contact: given.contact ?? config.contact };
    return {
      name,
      schedule,
      timeZone,
      settings,
      exports: exports.map((target) => ({ ...target, path: near(target.path) })),
    };
  });
  const db = config.db && !config.db.includes('://') ? near(config.db) : config.db;
  return { file: resolve(file), db, parallelJobs: config.parallelJobs, jobs };
}
