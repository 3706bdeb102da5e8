import { z } from 'zod';
import { citationsOf } from '../../../crawler/store/read-citations.js';
import { findWork, searchWorks } from '../../../crawler/store/read-works.js';
import { found } from '../http-error.js';
import { type Route, route } from '../route.js';
import { background, cslItem, paged, paging, reference } from '../schemas.js';

const id = z.string().regex(/^W\d{1,15}$/, 'expected an id such as "W12"');
const workHead = z.object({ id: z.string(), csl: cslItem });

const work = workHead
  .extend({
    citedBy: z.int().describe('How many other works cite it.'),
    pages: z.array(z.string()).describe('The crawled pages that are this work.'),
    text: z.string().describe('One reference to it as printed.'),
    formerIds: z.array(z.string()).optional(),
    fromCrossref: z.array(z.string()).optional(),
  })
  .meta({ id: 'Work' });

const citation = z
  .object({
    citing: workHead,
    cited: workHead,
    contexts: z.array(z.string()),
    references: z.array(reference.extend({ source: z.string() })),
  })
  .meta({ id: 'Citation' });

export const workRoutes: Route[] = [
  route({
    id: 'searchWorks',
    method: 'get',
    path: '/api/works',
    summary: 'The stored works, the most cited first',
    query: z.strictObject({
      q: z
        .string()
        .max(1000)
        .default('')
        .describe('Each word must begin one in the title, names, container, publisher, year or DOI.'),
      ...paging,
    }),
    answer: paged(work),
    handle: ({ query, service }) => searchWorks(service.store.db, query.q, query),
  }),
  route({
    id: 'getWork',
    method: 'get',
    path: '/api/works/:id',
    summary: 'One work, also by a former id',
    query: z.strictObject({ id }),
    answer: work,
    handle: async ({ query, service }) => found(await findWork(service.store.db, query.id), 'work'),
  }),
  route({
    id: 'listCitations',
    method: 'get',
    path: '/api/works/:id/citations',
    summary: 'Who cites a work',
    query: z.strictObject({ id, ...paging }),
    answer: paged(citation),
    async handle({ query, service: { store } }) {
      return citationsOf(store.db, found(await findWork(store.db, query.id), 'work').id, query);
    },
  }),
  route({
    id: 'linkState',
    method: 'get',
    path: '/api/link',
    summary: 'Whether the server is linking references into works',
    answer: background,
    handle: ({ service }) => service.linking.state,
  }),
  route({
    id: 'link',
    method: 'post',
    path: '/api/link',
    summary: 'Start linking the new and changed references, in the background',
    answer: background,
    handle({ service }) {
      service.linking.start();
      return service.linking.state;
    },
  }),
];
