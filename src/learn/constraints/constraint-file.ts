import { messageOf, RefsiftError } from '../../errors.js';
import { packageFile } from '../../package-file.js';
import type { Distance } from '../../sequence/training/expectation.js';
import { readTextFile } from '../formats/text-file.js';
import { readCondition, type Condition } from './conditions.js';
import { readRange } from './features.js';

const DEFAULT_CONSTRAINTS = 'config/constraints.txt';

const VERSION = 1;
const DISTANCES: readonly Distance[] = ['kl', 'l2', 'l2-range'];
const MOST_WEIGHT = 1000;

export interface Strictness {
  distance: Distance;
  weight: number;
}

export interface Share {
  low: number;
  high: number;
}

/** Of the unlabelled words that meet all `conditions`, each target's share should have one of its labels. */
export interface Rule extends Strictness {
  conditions: { holds: Condition; isNegated: boolean }[];
  targets: (Share & { labels: string[] })[];
}

export interface Constraints {
  rules: Rule[];
  /** The share of each GSS keyword's occurrences that should have the keyword's label. */
  keywords?: Share & Strictness;
  /** For a label that rules name, groups of models' labels: the first group that a model has any of stands for it. */
  aliases: Map<string, string[][]>;
}

export function readConstraints(path = packageFile(DEFAULT_CONSTRAINTS)): Constraints {
  return parseConstraints(readTextFile(path), path);
}

/** `name` says where the text came from, for messages. */
export function parseConstraints(text: string, name: string): Constraints {
  const reader = new LineReader();
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const words = line.replace(/#.*/s, '').replace('->', ' -> ').split(/\s+/).filter(Boolean);
    try {
      if (words.length > 0) reader.read(words);
    } catch (cause) {
      throw new RefsiftError('training-data', `${name}:${index + 1}: ${messageOf(cause)}`, { cause });
    }
  });
  if (!reader.hasVersion) throw new RefsiftError('training-data', `${name}:1: ${MISSING_VERSION}`);
  return reader.constraints;
}

const MISSING_VERSION = `a constraint file begins with the line "version ${VERSION}"`;

class LineReader {
  readonly constraints: Constraints = { rules: [], aliases: new Map() };
  hasVersion = false;
  private strictness: Strictness = { distance: 'l2-range', weight: 1 };
  /** Rules that ask the same share one function, so that it is answered once for each reference. */
  private readonly conditions = new Map<string, Condition>();

  read(words: string[]): void {
    const arrow = words.indexOf('->');
    if (!this.hasVersion) this.readVersion(words);
    else if (words[0] === 'label') this.readAlias(words);
    else if (words[0] === 'distance' || words[0] === 'weight') this.strictness = this.strictnessOf(words);
    else if (arrow >= 0) this.readRule(words.slice(0, arrow), words.slice(arrow + 1));
    else throw new Error('a line is a rule such as "shape=year -> date 0.9", or begins with label, distance or weight');
  }

  private readVersion([keyword, version, ...rest]: string[]): void {
    if (keyword !== 'version' || !/^[1-9]\d*$/.test(version) || rest.length > 0) throw new Error(MISSING_VERSION);
    if (Number(version) > VERSION) {
      throw new Error(`the file has version ${version}, and this refsift reads up to ${VERSION}; upgrade it`);
    }
    this.hasVersion = true;
  }

  private readAlias([, label, equals, ...rest]: string[]): void {
    const groups = splitAt(rest, 'else');
    if (equals !== '=' || groups.slice(1).some((group) => group.length === 0) || rest.length === 0) {
      throw new Error('an alias looks like "label issue = number else volume"');
    }
    if (this.constraints.aliases.has(label)) throw new Error(`the label ${label} already has aliases`);
    this.constraints.aliases.set(label, [[label, ...groups[0]], ...groups.slice(1)]);
  }

  private readRule(left: string[], right: string[]): void {
    const [targets, settings = [], ...rest] = splitAt(right, 'with');
    if (rest.length > 0 || right.at(-1) === 'with') throw new Error('a rule may end like "with weight 2 distance kl"');
    const strictness = this.strictnessOf(settings);
    if (left.join() === 'keywords') {
      this.constraints.keywords = { ...readShare(targets.join(' ')), ...strictness };
      return;
    }
    const conditions = splitAt(left, 'and').map((words) => {
      const isNegated = words[0] === 'not';
      const [text, ...more] = words.slice(Number(isNegated));
      if (text === undefined) throw new Error('a condition is missing');
      if (more.length > 0) throw new Error(`conditions hold no spaces and are joined by "and": ${words.join(' ')}`);
      const holds = this.conditions.get(text) ?? readCondition(text);
      this.conditions.set(text, holds);
      return { holds, isNegated };
    });
    this.constraints.rules.push({ conditions, targets: readTargets(targets.join(' ')), ...strictness });
  }

  /** What is in force, changed by words such as "weight 2 distance kl". */
  private strictnessOf(words: string[]): Strictness {
    const strictness = { ...this.strictness };
    for (let i = 0; i < words.length; i += 2) {
      const [key, value = ''] = words.slice(i, i + 2);
      if (key === 'weight') {
        strictness.weight = value === '' ? NaN : Number(value);
        if (!(strictness.weight >= 0 && strictness.weight <= MOST_WEIGHT)) {
          throw new Error(`a weight is a number from 0 to ${MOST_WEIGHT}, not "${value}"`);
        }
      } else if (key === 'distance') {
        const distance = DISTANCES.find((name) => name === value);
        if (!distance) throw new Error(`there is no distance "${value}"; the distances are ${DISTANCES.join(', ')}`);
        strictness.distance = distance;
      } else {
        throw new Error(`"${key}" stands where weight or distance is expected`);
      }
    }
    return strictness;
  }
}

function readTargets(text: string): Rule['targets'] {
  const targets = text.split(/,(?!\d)/).map((target) => {
    const [labels, share, ...rest] = target.trim().split(' ');
    if (share === undefined || rest.length > 0 || labels.split('|').includes('')) {
      throw new Error(`a target is labels and their share, such as "author|editor 0.9..1", not "${target.trim()}"`);
    }
    return { labels: labels.split('|'), ...readShare(share) };
  });
  const labels = targets.flatMap((target) => target.labels);
  if (new Set(labels).size < labels.length) throw new Error('a label is named twice');
  if (targets.reduce((sum, { low }) => sum + low, 0) > 1.0001) throw new Error('the shares add up to more than 1');
  return targets;
}

function readShare(text: string): Share {
  const share = readRange(text);
  if (share && share.high <= 1) return share;
  throw new Error(`a share is a number from 0 to 1, or a range such as 0.8..1, not "${text}"`);
}

function splitAt(words: readonly string[], separator: string): string[][] {
  const groups: string[][] = [[]];
  for (const word of words) {
    if (word === separator) groups.push([]);
    else groups[groups.length - 1].push(word);
  }
  return groups;
}
