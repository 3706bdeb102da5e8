import { readFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import type { HttpBindings } from '@hono/node-server';
import { type Context, Hono } from 'hono';
import { redact } from '../../crawler/fetch/redact.js';
import type { Service } from '../../crawler/service/service.js';
import { messageOf } from '../../src/errors.js';
import { packageFile } from '../../src/package-file.js';
import { type AccessOptions, checkAskedHere, checkSite, checkToken } from './access.js';
import { Admission, type Limits } from './admission.js';
import { asHttpError, HttpError, validated } from './http-error.js';
import { Metrics } from './metrics.js';
import { readBody } from './read-body.js';
import type { Route } from './route.js';
import { ROUTES } from './routes/index.js';

export interface AppOptions extends AccessOptions, Limits {
  onWarning?: (message: string) => void;
}

type Env = { Bindings: HttpBindings; Variables: { route?: string } };

const WEB_FILES = {
  '/': ['index.html', 'text/html'],
  '/main.js': ['main.js', 'text/javascript'],
  '/style.css': ['style.css', 'text/css'],
  '/icon.svg': ['icon.svg', 'image/svg+xml'],
};

const CONTENT_POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
  ...['base-uri', 'form-action', 'frame-ancestors', 'trusted-types'].map((name) => `${name} 'none'`),
  "require-trusted-types-for 'script'",
];

const SAFETY_HEADERS = new Map([
  ['content-security-policy', CONTENT_POLICY.join('; ')],
  ['x-content-type-options', 'nosniff'],
  // With "no-referrer", some browsers send "Origin: null" from our own page.
  ['referrer-policy', 'same-origin'],
  ['cross-origin-resource-policy', 'same-origin'],
  ['cross-origin-opener-policy', 'same-origin'],
  ['cache-control', 'no-store'],
]);

const HEADERS_OF_STATUS: Record<number, Record<string, string>> = {
  401: { 'www-authenticate': 'Bearer' },
  503: { 'retry-after': '1' },
};

function refusal(c: Context<Env>, { status, message, field }: HttpError): Response {
  return c.json({ error: message, field }, status, HEADERS_OF_STATUS[status]);
}

function hangUpSignal(response: ServerResponse): AbortSignal {
  const controller = new AbortController();
  response.once('close', () => {
    if (!response.writableFinished) controller.abort();
  });
  return controller.signal;
}

export function createApp(service: Service, options: AppOptions): Hono<Env> {
  const app = new Hono<Env>();
  const admission = new Admission(options);
  const metrics = new Metrics(() => admission.requests);
  const routes = Object.values(ROUTES).flat();

  async function serve(route: Route, c: Context<Env>): Promise<Response> {
    const header = (name: string): string | undefined => c.req.header(name);
    c.set('route', route.path);
    checkAskedHere(header);
    if (route.access !== 'open') checkToken(header, options);
    const query = route.query && validated(route.query, { ...c.req.query(), ...c.req.param() });
    const signal = hangUpSignal(c.env.outgoing);
    const respond = async (bytes: Buffer): Promise<Response> => {
      const given = await readBody(route, bytes, header('content-type'));
      const answer = await route.handle({ query, ...given, header, signal, service, metrics });
      return answer instanceof Response ? answer : c.json(answer);
    };
    return route.access ? respond(Buffer.alloc(0)) : admission.admit(c.env.incoming, respond);
  }

  app.use(async (c, next) => {
    const start = performance.now();
    c.env.outgoing.setHeaders(SAFETY_HEADERS).once('finish', () => {
      const seconds = (performance.now() - start) / 1000;
      metrics.answered(c.req.method, c.get('route') ?? 'other', c.env.outgoing.statusCode, seconds);
    });
    checkSite((name) => c.req.header(name), options);
    await next();
  });
  for (const [path, [file, type]] of Object.entries(WEB_FILES)) {
    const content = readFileSync(packageFile(`dist/web/${file}`), 'utf8');
    app.get(path, (c) => c.body(content, 200, { 'content-type': `${type}; charset=utf-8` }));
  }
  for (const route of routes) app[route.method](route.path, (c) => serve(route, c));
  for (const path of new Set(routes.map((route) => route.path))) {
    const allow = routes.flatMap((route) => (route.path === path ? route.method.toUpperCase() : [])).join(', ');
    app.all(path, (c) => c.json({ error: `this route takes ${allow}` }, 405, { allow }));
  }
  app.notFound((c) => refusal(c, new HttpError(404, 'there is no such route; /api/openapi.json lists them')));
  app.onError((cause, c) => {
    const known = asHttpError(cause);
    const error = known instanceof HttpError ? known : new HttpError(500, redact(messageOf(cause)));
    // A client that has gone away is no fault of ours.
    if (error.status === 500 && !c.env.outgoing.destroyed) options.onWarning?.(`${c.req.path}: ${error.message}`);
    return refusal(c, error);
  });
  return app;
}
