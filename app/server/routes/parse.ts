import { z } from 'zod';
import { FORMATS } from '../../../src/format/writer.js';
import { blaming, HttpError } from '../http-error.js';
import { MEDIA_TYPES, route, textResponse } from '../route.js';
import { format, reference, split, wholeNumber } from '../schemas.js';

const options = {
  split,
  nBest: wholeNumber(1, 100).describe('Gives each reference up to this many `alternatives`.'),
  format,
};

const asciiOnly = (text: string): string => text.replace(/[^ -~]+/gu, encodeURIComponent);

export const parseRoute = route({
  id: 'parse',
  method: 'post',
  path: '/api/parse',
  summary: 'Parse a list of references',
  query: z.strictObject(options).partial(),
  body: z
    .strictObject({
      text: z.string().describe('A list as it was pasted.'),
      references: z.array(z.string()).describe('In place of `text`: one reference in each string.'),
      ...options,
    })
    .partial(),
  takesFile: ['text/plain', 'application/octet-stream'],
  answer: z.object({
    references: z.array(reference),
    warnings: z.array(z.string()).optional().describe('What was doubtful about a file, such as its encoding.'),
  }),
  gives: FORMATS.map((name) => MEDIA_TYPES[name]),
  async handle({ query, body, file, signal, service, metrics }) {
    const { text, references, split, nBest, format = 'json' } = { ...query, ...body };
    if (text !== undefined && references) throw new HttpError(400, 'cannot go with text', 'references');
    const list = file?.bytes ?? references ?? text;
    if (list === undefined) throw new HttpError(400, 'is required, unless references is given', 'text');
    const work = service.parse({ list, split, nBest }, { format }, signal);
    const written = await blaming(file ? 'body' : references ? 'references' : 'text', work);
    metrics.references.inc(written.references);
    const response = textResponse(written.body, format);
    // Only JSON has room for them in its body.
    for (const warning of written.warnings) response.headers.append('refsift-warning', asciiOnly(warning));
    return response;
  },
});
