import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { SHIPPED_PARSER } from '../../src/label/shipped.js';
import { packageFile } from '../../src/package-file.js';
import { refsift } from '../support/command.js';
import { folderWith } from '../support/folder.js';
import { article, catalogued, fieldsOf, taggedWorks, works } from '../learn/custom/works.js';

const SAMPLE = packageFile('fixtures/training/tagged.txt');
const PLAIN = works(20, 2, article)
  .map(({ text }) => text)
  .join('\n');

it("trains a model that parses in the file's labels, the same for the same seed", async () => {
  const cwd = folderWith({ 'plain.txt': PLAIN });
  const train = async (seed: string) => {
    const { status, stdout, stderr } = await refsift(
      ['train', SAMPLE, '--unlabelled', 'plain.txt', '--seed', seed, '-o', 'm'],
      { cwd },
    );
    expect([status, stdout]).toEqual([0, '']);
    expect(stderr).toContain('pass 16 of 16');
    return readFileSync(join(cwd, 'm'));
  };
  const [first, other, again] = [await train('1'), await train('2'), await train('1')];
  expect([first.equals(again), first.equals(other)]).toEqual([true, false]);

  const input = 'K. Farrow. Mud and tides. PhD thesis, University of Southmere, 1999.';
  const [reference] = (await refsift(['parse', '-', '--model', 'm'], { cwd, input })).records();
  expect(fieldsOf(reference)).toContain('institution=University of Southmere');
});

it('adapts to corrected parse output, and evaluates both models', async () => {
  const corrected = works(14, 1, catalogued);
  const cwd = folderWith({ 'held-out.txt': taggedWorks(20, 2, catalogued) });
  const parsed = await refsift(['parse', '-', '--split', 'lines'], {
    input: corrected.map(({ text }) => text).join('\n'),
  });
  const lines = parsed.records().map((record, i) => JSON.stringify({ ...record, spans: corrected[i].spans }));
  const adapted = await refsift(['adapt', '-', '-o', 'm'], { cwd, input: lines.join('\n') });
  expect(adapted.stderr).toContain('0 came out right before and 14 now');

  const [scores] = (await refsift(['evaluate', 'held-out.txt', '--model', 'm', '-f', 'json'], { cwd })).records();
  expect(scores.referenceAccuracy).toBeGreaterThan(0.9);
  const shipped = await refsift(['evaluate', 'missing.xml', 'held-out.txt'], { cwd });
  expect([shipped.status, shipped.stderr]).toEqual([1, 'refsift: missing.xml: no such file or folder\n']);
  expect(shipped.stdout).toMatch(/whole-reference accuracy +0\.0%[^]*field +precision +recall +F1[^]*confusions/);
});

it('names the labels of a constraint file that the model lacks', async () => {
  const rules = 'version 1\nlabel place = location\nshape=year -> dat 0.9\nclass=place -> place|none 0.5';
  const cwd = folderWith({ 'plain.txt': PLAIN, 'c.txt': rules });
  const args = ['train', SAMPLE, '--unlabelled', 'plain.txt', '--constraints', 'c.txt', '-o', 'm'];
  const { status, stderr } = await refsift(args, { cwd });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/c\.txt: the model lacks these labels.*: dat\n/)]);
});

const EARLIER = 'refsift-model 1 parser\nan earlier model';

it.each([
  [['train', SAMPLE, 'broken.txt', '-o', 'm'], 1, 'broken.txt:2: <title> is not closed'],
  [
    ['train', SAMPLE, '--unlabelled', 'plain.txt', '--constraints', 'plain.txt', '-o', 'm'],
    1,
    'plain.txt:1: a constraint file',
  ],
  [['train', SAMPLE, '--unlabelled', 'plain.txt', '--engine', 'hmm', '-o', 'm'], 2, 'only the crf engine'],
  [['adapt', SAMPLE, '--model', 'm', '-o', 'm'], 1, 'm:2: the file is cut short'],
  [['train', SAMPLE, '-o', 'plain.txt'], 2, 'plain.txt exists and is not a parser model'],
  [['train', SAMPLE, '-o', 'nowhere/m'], 1, 'cannot write nowhere/m'],
])('writes nothing after %j', async (args, status, message) => {
  const files = { 'broken.txt': '<title>A</title>\n<title>B', m: EARLIER, 'plain.txt': PLAIN };
  const cwd = folderWith(files);
  expect(await refsift(args, { cwd })).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(Object.fromEntries(readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), 'utf8')]))).toEqual(
    files,
  );
});

it('refuses to replace the shipped model, also through a link', async () => {
  const cwd = folderWith();
  symlinkSync(packageFile(SHIPPED_PARSER), join(cwd, 'link'));
  // The input is missing, so the shipped model is safe even if the check fails.
  const { status, stderr } = await refsift(['adapt', 'missing.txt', '-o', 'link'], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining('link is the shipped model')]);
});
