import { describe, expect, it } from 'vitest';
import { shippedLabeller } from '../../../src/label/shipped.js';
import { parseConstraints, readConstraints } from '../../../src/learn/constraints/constraint-file.js';
import { expectationsOf } from '../../../src/learn/constraints/expectations.js';

const TEXT = 'T. Smith. “Tides of the marsh,” in Proc. Shore Workshop (Lisbon), no. 4, pp. 11-19, May 2008.';

function apply(rules: string, tags: string[], keywords = []) {
  const { read, parts } = shippedLabeller();
  const reading = read({ text: TEXT });
  const constraints = parseConstraints(`version 1\n${rules}`, 'f');
  const { unlabelled, expectations } = expectationsOf(constraints, [reading], {
    tags,
    lexicon: parts.lexicon,
    keywords,
  });
  const words = unlabelled[0].matches.map(([t]) => TEXT.slice(reading.tokens[t].start, reading.tokens[t].end));
  const targets = expectations.flatMap(({ targets }) =>
    targets.map(
      ({ labels, low, high }) =>
        `${labels
          .map((label) => tags[label])
          .sort()
          .join('|')} ${low}..${high}`,
    ),
  );
  return { words: words.join(' '), targets, expectations };
}

describe('conditions', () => {
  it.each([
    ['word=TIDES|marsh', 'Tides marsh'],
    ['shape=year', '2008'],
    ['shape=number and previous.word=no', '4'],
    ['shape=number and not shape=year and earlier.word=pp', '11 19'],
    ['next.next.value=19', 'pp'],
    ['later.word=smith', 'T'],
    ['position=first|last', 'T 2008'],
    ['position=0..0.1 and class=surname and shape=capitalised', 'Smith'],
    ['class=place and within=brackets', 'Lisbon'],
    ['within=quotes', 'Tides of the marsh'],
    ['phrase.word=marsh and phrase-length=4', 'Tides of the marsh'],
    ['sentence.position=first', 'T Smith'],
    ['cue=meeting', 'Proc Workshop'],
    ['after=- and before=.', '11'],
  ])('%s holds for "%s"', (condition, words) => {
    expect(apply(`${condition} -> a 1`, ['I:a']).words).toBe(words);
  });
});

describe('targets', () => {
  const ALIASES = 'label issue = number else volume\n';
  it.each([
    ['a 0.5, b 0.2..0.3', ['B:a', 'I:a', 'I:b', 'O:a'], ['B:a|I:a 0.5..0.5', 'I:b 0.2..0.3']],
    ['a|missing 0.9, absent 0.1', ['I:a'], ['I:a 0.9..0.9']],
    ['a|none 1', ['I:a', 'O:b'], ['I:a|O:b 1..1']],
    ['missing|none 1', ['I:a', 'O:b'], []],
    ['start 0..0.1', ['B:a', 'I:a', 'B:b'], ['B:a|B:b 0..0.1']],
    ['issue 1', ['I:number', 'I:volume'], ['I:number 1..1']],
    ['issue 0.25, volume 0.5', ['I:volume', 'I:a'], ['I:volume 0.75..0.75']],
  ])('%s among %j', (targets, tags, expected) => {
    expect(apply(`${ALIASES}shape=year -> ${targets}`, tags).targets).toEqual(expected);
  });

  it('weighs a rule by its own weight and its matches', () => {
    const rules = 'distance kl\nweight 3\nshape=year -> a 1\ncue=meeting->a 1 with weight 2 distance l2 # two words';
    expect(apply(rules, ['I:a']).expectations).toMatchObject([
      { distance: 'kl', weight: 3 },
      { distance: 'l2', weight: 4 },
    ]);
  });

  it('makes constraints of keywords only when the file asks', () => {
    const keywords = [{ word: 'proc', label: 'a', precision: 1 }] as never[];
    expect(apply('keywords -> 0.7..1', ['I:a'], keywords)).toMatchObject({ words: 'Proc', targets: ['I:a 0.7..1'] });
    expect(apply('', ['I:a'], keywords).targets).toEqual([]);
  });
});

describe('the constraint file', () => {
  it.each([
    ['', 'f:1: a constraint file begins with the line "version 1"'],
    ['# new\nversion 2', 'f:2: the file has version 2'],
    ['version 1\nyears are dates', 'f:2: a line is a rule such as'],
    ['version 1\n\ncolour=red -> a 1', 'f:3: there is no feature "colour"'],
    ['version 1\nconstructor.shape=year -> a 1', 'f:2: there is no scope "constructor"'],
    ['version 1\nshape=round -> a 1', 'f:2: shape cannot be "round"; it takes lower,'],
    ['version 1\nword=pp. -> a 1', 'f:2: word cannot be "pp."'],
    ['version 1\nshape=year position=last -> a 1', 'f:2: conditions hold no spaces and are joined by "and"'],
    ['version 1\nshape=year and -> a 1', 'f:2: a condition is missing'],
    ['version 1\nshape=year -> a', 'f:2: a target is labels and their share'],
    ['version 1\nshape=year -> a 0,9', 'f:2: a share is a number from 0 to 1'],
    ['version 1\nshape=year -> a 1..0.5', 'f:2: a share is a number from 0 to 1'],
    ['version 1\nshape=year -> a 0.7, b 0.7', 'f:2: the shares add up to more than 1'],
    ['version 1\nweight -1', 'f:2: a weight is a number from 0 to 1000'],
    ['version 1\ndistance l1', 'f:2: there is no distance "l1"'],
    ['version 1\nlabel a b', 'f:2: an alias looks like'],
  ])('names the line and the cause of fault %#', (text, message) => {
    expect(() => parseConstraints(text, 'f')).toThrow(message);
  });

  it.each([
    ['the shipped fields', 'container', 'place', 'issue'],
    ['Cora', 'booktitle', 'location', 'volume'],
    ['AnyStyle', 'container-title', 'location', 'volume'],
    ['GROBID', 'title:m', 'pubPlace', 'biblScope:issue'],
  ])('serves %s by default', (_, ...labels) => {
    const { read, parts } = shippedLabeller();
    const reading = read({ text: TEXT });
    const options = { tags: labels.map((label) => `I:${label}`), lexicon: parts.lexicon };
    const { unlabelled, expectations } = expectationsOf(readConstraints(), [reading], options);
    const expected = (word: string) =>
      unlabelled[0].matches
        .filter(([t]) => reading.tokens[t].start === TEXT.indexOf(word))
        .flatMap(([, index]) => expectations[index].targets[0].labels.map((label) => labels[label]));
    ['Workshop', 'Lisbon', '4'].forEach((word, i) => expect(expected(word)).toContain(labels[i]));
  });
});
