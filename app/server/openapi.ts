/** The OpenAPI 3.1 description, made from the routes' own schemas. */
import { z } from 'zod';
import { packageInfo } from '../../src/package-file.js';
import { errorSchema } from './http-error.js';
import type { Route } from './route.js';

type JsonSchema = z.core.JSONSchema.JSONSchema;
type Json = Record<string, unknown>;

/** Turns schemas into JSON Schema, and gathers those that have an id. */
class Components {
  readonly schemas: Record<string, unknown> = {};

  describe(schema: z.ZodType): JsonSchema {
    const id = schema.meta()?.id;
    // As a client writes it: what has a default is optional, and objects may have further properties.
    const written = JSON.stringify(z.toJSONSchema(id ? z.array(schema) : schema, { io: 'input' }));
    const { $defs, ...own } = JSON.parse(written.replaceAll('"#/$defs/', '"#/components/schemas/')) as JsonSchema;
    delete own.$schema;
    Object.assign(this.schemas, $defs);
    return id ? { $ref: `#/components/schemas/${id}` } : own;
  }
}

function asFiles(mediaTypes: readonly string[] = []): Json {
  return Object.fromEntries(mediaTypes.map((type) => [type, {}]));
}

function parametersOf({ query, path }: Route, components: Components): Json[] {
  const { properties = {}, required = [] } = query ? components.describe(query) : {};
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: path.includes(`:${name}`) ? 'path' : 'query',
    required: required.includes(name),
    schema,
  }));
}

function operationOf(route: Route, tag: string, components: Components): Json {
  const { id, summary, body, isForm, takesFile, answer, gives, statuses = {}, access } = route;
  const json = (schema: z.ZodType): Json => ({ 'application/json': { schema: components.describe(schema) } });
  const hasFile = body instanceof z.ZodObject && Object.values(body.shape).some((field) => field instanceof z.ZodFile);
  const form = (schema: z.ZodType): Json => ({
    [hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded']: { schema: components.describe(schema) },
  });
  const content = { ...(answer && json(answer)), ...asFiles(gives) };
  return {
    operationId: id,
    summary,
    tags: [tag],
    security: access === 'open' ? [] : undefined,
    parameters: parametersOf(route, components),
    requestBody: body && { required: true, content: { ...(isForm ? form : json)(body), ...asFiles(takesFile) } },
    responses: {
      ...((answer ?? gives) && { 200: { description: 'Success.', content } }),
      ...Object.fromEntries(Object.entries(statuses).map(([status, description]) => [status, { description }])),
      default: {
        description: '400 for a wrong request, 413 for too large a one, 503 with Retry-After when busy, and others.',
        content: json(errorSchema),
      },
    },
  };
}

export function describeApi(routes: Record<string, Route[]>): Json & { openapi: string } {
  const components = new Components();
  const paths: Record<string, Json> = {};
  for (const [tag, group] of Object.entries(routes)) {
    for (const route of group) {
      (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method] = operationOf(route, tag, components);
    }
  }
  return {
    openapi: '3.1.0',
    info: { title: 'refsift', version: packageInfo().version, license: { name: 'MIT', identifier: 'MIT' } },
    tags: Object.keys(routes).map((name) => ({ name })),
    paths,
    security: [{}, { token: [] }],
    components: { schemas: components.schemas, securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  };
}
