import { z } from 'zod';
import { packageInfo } from '../../../src/package-file.js';
import { describeApi } from '../openapi.js';
import { type Route, route } from '../route.js';
import { correctionRoutes } from './corrections.js';
import { extractRoute } from './extract.js';
import { grobidRoutes } from './grobid.js';
import { modelRoutes } from './models.js';
import { parseRoute } from './parse.js';
import { readRoute } from './read.js';
import { removalRoutes } from './removals.js';
import { storeRoutes } from './store.js';
import { workRoutes } from './works.js';

const { version } = packageInfo();

const serviceRoutes: Route[] = [
  route({
    id: 'health',
    method: 'get',
    path: '/api/health',
    summary: 'Whether the server answers',
    access: 'open',
    answer: z.object({ status: z.literal('ok'), version: z.string() }),
    handle: () => ({ status: 'ok' as const, version }),
  }),
  route({
    id: 'metrics',
    method: 'get',
    path: '/metrics',
    summary: 'Metrics for Prometheus',
    access: 'unqueued',
    gives: ['text/plain'],
    handle: async ({ metrics: { registry } }) =>
      new Response(await registry.metrics(), { headers: { 'content-type': registry.contentType } }),
  }),
  route({
    id: 'openApi',
    method: 'get',
    path: '/api/openapi.json',
    summary: 'This description',
    access: 'open',
    answer: z.looseObject({ openapi: z.string() }),
    handle: () => (description ??= describeApi(ROUTES)),
  }),
];

let description: ReturnType<typeof describeApi> | undefined;

/** By the heading that the description lists them under. */
export const ROUTES: Record<string, Route[]> = {
  'Extract and parse': [extractRoute, parseRoute, readRoute],
  Store: [...storeRoutes, ...workRoutes],
  'Correct and learn': [...correctionRoutes, ...removalRoutes, ...modelRoutes],
  GROBID: grobidRoutes,
  Service: serviceRoutes,
};
