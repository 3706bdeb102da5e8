import { z } from 'zod';
import { deleteRemoval, saveRemoval } from '../../../crawler/store/removals.js';
import { found } from '../http-error.js';
import { type Route, route } from '../route.js';

export const removalRoutes: Route[] = [
  route({
    id: 'remove',
    method: 'post',
    path: '/api/removals',
    summary: 'Say that a text is no reference, and keep it out of every stored page',
    body: z.strictObject({ text: z.string().min(1).describe("A reference's `text`, exactly as it was returned.") }),
    answer: z.object({ id: z.string(), pages: z.int().describe('How many stored pages had it.') }),
    async handle({ body, service }) {
      const removal = await service.store.write((db) => saveRemoval(db, body.text));
      if (removal.pages > 0) service.linking.start();
      return removal;
    },
  }),
  route({
    id: 'deleteRemoval',
    method: 'delete',
    path: '/api/removals/:id',
    summary: 'Put a removed text back',
    query: z.strictObject({ id: z.string().regex(/^[\w-]+$/, "expected a removal's id") }),
    statuses: { 204: 'It is back.' },
    async handle({ query, service }) {
      const pages = found(await service.store.write((db) => deleteRemoval(db, query.id)), 'removal');
      if (pages > 0) service.linking.start();
      return new Response(null, { status: 204 });
    },
  }),
];
