import { buffer } from 'node:stream/consumers';
import { readTextFile, textOfFile } from '../../src/learn/formats/text-file.js';
import { parseLabelled, parseUnlabelled } from '../../src/learn/formats/training-file.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import type { StyledText } from '../../src/reference.js';
import { warn } from './report.js';

async function read(file: string): Promise<[text: string, name: string]> {
  if (file !== '-') return [readTextFile(file, warn), file];
  const name = 'standard input';
  return [textOfFile(await buffer(process.stdin), name, warn), name];
}

export async function readLabelled(file: string): Promise<LabelledReference[]> {
  return parseLabelled(...(await read(file)), warn);
}

export async function readUnlabelled(file: string): Promise<StyledText[]> {
  return parseUnlabelled(...(await read(file)));
}
