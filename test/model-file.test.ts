import { expect, it } from 'vitest';
import { decodeModel, encodeModel } from '../src/model-file.js';

const content = { name: 'größe', odd: Int8Array.of(1, -2, 3), deep: [{ weights: Float32Array.of(0.5, -1) }] };
const bytes = Buffer.from(encodeModel('parser', content));
const edited = (from, to) => Buffer.from(bytes.toString('latin1').replace(from, to), 'latin1');

it('reads back what it wrote, at any alignment', () => {
  expect(decodeModel('parser', bytes, 'm').content).toEqual(content);
  expect(decodeModel('parser', Buffer.concat([Buffer.of(0), bytes]).subarray(1), 'm').content).toEqual(content);
});

it.each([
  ['another file', Buffer.from('<html>\n'), 'm:1: not a refsift model file'],
  ['a newer format', edited('model 1', 'model 9'), 'm:1: the model has format 9'],
  ['another kind', edited('parser', 'header'), 'm:1: this is a header model'],
  ['a broken header', edited('"name"', '?name"'), 'm:2: the header is damaged'],
  ['a cut', bytes.subarray(0, -4), 'm:2: the header is damaged or the file is cut short'],
  ['a changed weight', Buffer.concat([bytes.subarray(0, -1), Buffer.of(7)]), 'm:3: the model is damaged'],
  ['a changed header', edited('"name"', '"nome"'), 'm:3: the model is damaged'],
])('names the line and the cause for %s', (_fault, broken, message) => {
  expect(() => decodeModel('parser', broken, 'm')).toThrow(message);
});
