import { FIELDS, type Field } from '../../src/label/fields.js';
import type { Random } from '../../src/random.js';
import { favouringFirst, withDigits } from './chance.js';
import { markField, markStyle, type Emphasis } from './marked.js';

/**
 * Named templates. A list of templates is a choice, like ‹…›.
 *
 *     {title}        a value of the work
 *     {genre=[J]}    any template, labelled as one field
 *     @imprint       another rule
 *     ‹a|b›          a habit: chosen once for a whole list, earlier ones more often
 *     ⟨a|b⟩          a choice that is made anew each time
 *     ⟦a|b⟧          the first branch whose values the work has, or nothing
 *     *a*  ^a^       italics, bold
 *     #  %           any digit, and one other than 0
 */
export type Rules = Readonly<Record<string, string | readonly string[]>>;

/** Marked text by name. An empty value is a flag for ⟦…⟧ to test. */
export type Values = Readonly<Record<string, string | undefined>>;

type Sequence = readonly Node[];
type Node =
  | string
  | { kind: 'value' | 'rule'; name: string }
  | { kind: 'habit' | 'choice' | 'optional'; branches: readonly Sequence[] }
  | { kind: 'field'; label: Field; body: Sequence }
  | { kind: 'style'; style: Emphasis; body: Sequence };

const TOKEN = /\{\w+[}=]|@\w+|[‹›⟨⟩⟦⟧|*^}]|[^{@‹›⟨⟩⟦⟧|*^}]+/g;

function parse(template: string): Sequence {
  const tokens = template.match(TOKEN) ?? [];
  const fail = (problem: string): never => {
    throw new Error(`The template "${template}" ${problem}.`);
  };
  if (tokens.join('') !== template) fail('has a stray { or @');

  function branchesUntil(closer: string | undefined): Sequence[] {
    const branches: Node[][] = [[]];
    for (let token = tokens.shift(); token !== closer; token = tokens.shift()) {
      if (token === undefined) return fail(`lacks a closing ${closer}`);
      if (token === '|') branches.push([]);
      else branches[branches.length - 1].push(nodeFrom(token));
    }
    return branches;
  }

  function nodeFrom(token: string): Node {
    if (token === '‹') return { kind: 'habit', branches: branchesUntil('›') };
    if (token === '⟨') return { kind: 'choice', branches: branchesUntil('⟩') };
    if (token === '⟦') return { kind: 'optional', branches: branchesUntil('⟧') };
    if (token === '*') return { kind: 'style', style: 'italic', body: branchesUntil('*')[0] };
    if (token === '^') return { kind: 'style', style: 'bold', body: branchesUntil('^')[0] };
    if ('›⟩⟧}'.includes(token)) return fail(`has a stray ${token}`);
    if (token.startsWith('@')) return { kind: 'rule', name: token.slice(1) };
    if (!token.startsWith('{')) return token;
    const name = token.slice(1, -1);
    if (token.endsWith('}')) return { kind: 'value', name };
    const label = FIELDS.find((field) => field === name) ?? fail(`has the unknown label ${name}`);
    return { kind: 'field', label, body: branchesUntil('}')[0] };
  }

  return [{ kind: 'habit', branches: branchesUntil(undefined) }];
}

const parsedTemplates = new Map<string, Sequence>();

function parsed(rule: Rules[string]): Sequence {
  const template = typeof rule === 'string' ? rule : rule.join('|');
  const sequence = parsedTemplates.get(template) ?? parse(template);
  parsedTemplates.set(template, sequence);
  return sequence;
}

/** Writes a rule as marked text, or gives nothing if it needs a missing value. A habit is broken at `slipRate`. */
export type Writer = (rule: string, values: Values, slipRate?: number) => string | undefined;

/** A writer that keeps to each habit once it has chosen it. */
export function consistentWriter(rules: Rules, random: Random): Writer {
  const habits = new Map<Node, Sequence>();

  function write(sequence: Sequence, values: Values, slipRate: number): string | undefined {
    let text = '';
    for (const node of sequence) {
      const piece = writeNode(node, values, slipRate);
      if (piece === undefined) return undefined;
      text += piece;
    }
    return text;
  }

  function writeNode(node: Node, values: Values, slipRate: number): string | undefined {
    if (typeof node === 'string') return withDigits(node, random);
    switch (node.kind) {
      case 'value':
        if (!(node.name in values)) throw new Error(`A template asks for the unknown value {${node.name}}.`);
        return values[node.name];
      case 'rule':
        if (!(node.name in rules)) throw new Error(`A template asks for the unknown rule @${node.name}.`);
        return write(parsed(rules[node.name]), values, slipRate);
      case 'habit': {
        const habit = habits.get(node) ?? favouringFirst(node.branches, random);
        habits.set(node, habit);
        return write(random() < slipRate ? favouringFirst(node.branches, random) : habit, values, slipRate);
      }
      case 'choice':
        return write(favouringFirst(node.branches, random), values, slipRate);
      case 'optional':
        for (const branch of node.branches) {
          const text = write(branch, values, slipRate);
          if (text !== undefined) return text;
        }
        return '';
      default: {
        const body = write(node.body, values, slipRate);
        if (!body) return body;
        return node.kind === 'field' ? markField(node.label, body) : markStyle(node.style, body);
      }
    }
  }

  return (name, values, slipRate = 0) => writeNode({ kind: 'rule', name }, values, slipRate);
}
