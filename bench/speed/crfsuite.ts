/** The baseline: npm's binding of CRFsuite, with the string features that such taggers usually get. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type { LabelledReference } from '../../src/learn/labelled.js';

export interface Crfsuite {
  Tagger: new () => { open(model: string): boolean; tag(features: string[][]): string[] };
  Trainer: new () => {
    append(features: string[][], labels: string[]): void;
    set_params(parameters: Record<string, number>): void;
    train(model: string): number;
  };
}

export interface Example {
  features: string[][];
  labels: string[];
}

const TOKEN = /\p{L}+|\p{N}+|\S/gu;

/** It needs a C++ compiler, and so is no dependency of the project. */
export function installCrfsuite(folder: string): void {
  if (existsSync(join(folder, 'node_modules/crfsuite'))) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ allowScripts: { crfsuite: true } }));
  execFileSync('npm', ['install', '--no-audit', '--no-fund', 'crfsuite@1.0.1'], { cwd: folder, stdio: 'pipe' });
}

export function loadCrfsuite(folder: string): Crfsuite {
  return createRequire(resolve(folder, 'package.json'))('crfsuite') as Crfsuite;
}

function shapeOf(word: string): string {
  return word
    .replace(/\p{Lu}+/gu, 'A')
    .replace(/\p{Ll}+/gu, 'a')
    .replace(/\p{N}+/gu, '0');
}

/** For each token: itself, its shape, affixes, length and position, and the words and shapes two either side. */
export function stringFeatures(text: string): string[][] {
  const tokens = text.match(TOKEN) ?? [];
  const words = tokens.map((token) => token.toLowerCase());
  const shapes = tokens.map(shapeOf);
  return words.map((word, i) => {
    const features = [
      'bias',
      `prefix=${word.slice(0, 3)}`,
      `suffix=${word.slice(-3)}`,
      `length=${Math.min(word.length, 8)}`,
      `position=${Math.floor((10 * i) / words.length)}`,
    ];
    for (let offset = -2; offset <= 2; offset++) {
      features.push(`word${offset}=${words[i + offset] ?? ''}`, `shape${offset}=${shapes[i + offset] ?? ''}`);
    }
    return features;
  });
}

export function exampleOf({ text, spans }: LabelledReference): Example {
  const labelAt = (at: number): string => spans.find(({ start, end }) => start <= at && at < end)?.label ?? 'other';
  return { features: stringFeatures(text), labels: Array.from(text.matchAll(TOKEN), ({ index }) => labelAt(index)) };
}

export function trainCrfsuite(crfsuite: Crfsuite, examples: readonly Example[], iterations: number, to: string): void {
  const trainer = new crfsuite.Trainer();
  for (const { features, labels } of examples) trainer.append(features, labels);
  trainer.set_params({ max_iterations: iterations, epsilon: 0, delta: 0 });
  trainer.train(to);
}
