import { ALL_FEATURES, headerFeatures } from '../../src/describe/header/features.js';
import { MARK } from '../../src/describe/header/line.js';
import { topLines } from '../../src/describe/header/page-lines.js';
import { HEADER_MODEL_KIND } from '../../src/describe/header/read-header.js';
import { STEPS, tokeniseLines, type Token } from '../../src/describe/header/tokens.js';
import { wordReader, type Word } from '../../src/describe/header/words.js';
import type { Lexicon } from '../../src/label/lexicon.js';
import { shippedLabeller } from '../../src/label/shipped.js';
import { tagGrammar } from '../../src/label/tags.js';
import { encodeModel } from '../../src/model-file.js';
import { readPage } from '../../src/read/html/read.js';
import { seededRandom } from '../../src/random.js';
import type { Crf } from '../../src/sequence/crf.js';
import { copySequence, type AllowedLabels } from '../../src/sequence/sequence.js';
import { storeCrf } from '../../src/sequence/stored-crf.js';
import { firstOrder } from '../../src/sequence/topology.js';
import { pruneCrf, trainCrf } from '../../src/sequence/training/train-crf.js';
import { PageInventor } from './invented-pages.js';
import { readRealExamples, type HeaderExample } from './real-pages.js';
import { readStock } from './stock.js';
import { judge, type Judgement } from './truth.js';

/** A word outside all fields is tagged with how far the header has got. */
const STAGES = ['O:top', 'O:title', 'O:author'];
const FIELDS = ['title', 'author', 'affiliation', 'date', 'abstract'];
const TAGS = [...STAGES, ...FIELDS.flatMap((field) => [`B:${field}`, `I:${field}`])];
const TOPOLOGY = firstOrder(TAGS, { edgeClasses: STEPS, mayFollow: tagGrammar(TAGS) });

const SEED = 1;
const INVENTED_PAGES = 4000;
const PAPER_SHARE = 0.65;
const KEPT_FEATURES = 30_000;
const NAMED_MARKS = MARK.title | MARK.author | MARK.affiliation | MARK.date | MARK.abstract;

export interface Lesson extends HeaderExample {
  tokens: Token[];
  allowed: AllowedLabels;
}

/** The bytes of `models/header.model`. `lexicon` must be that of the parser that ships beside it. */
export function buildHeaderModel(dataFolder: string, lexicon: Lexicon = shippedLabeller().parts.lexicon): Uint8Array {
  const examples = [...readRealExamples(dataFolder), ...inventExamples(dataFolder)];
  return encodeModel(HEADER_MODEL_KIND, storeCrf(trainHeader(lessonsOf(examples, wordReader(lexicon)))));
}

export function inventExamples(dataFolder: string, count = INVENTED_PAGES): HeaderExample[] {
  const random = seededRandom(SEED);
  const inventor = new PageInventor(readStock(dataFolder), random);
  return Array.from({ length: count }, () => {
    const { html, truth } = random() < PAPER_SHARE ? inventor.paper() : inventor.other();
    return { id: '', family: '', lines: topLines(readPage(html).document), truth };
  });
}

/** Examples whose top lines do not show their title and authors are left out. */
export function lessonsOf(examples: readonly HeaderExample[], wordOf: (text: string) => Word): Lesson[] {
  return examples.flatMap((example) => {
    const tokens = tokeniseLines(example.lines, wordOf);
    const judgements = judge(example.lines, tokens, example.truth);
    return judgements
      ? [{ ...example, tokens, allowed: allowedTags(judgements, example.truth.title !== undefined) }]
      : [];
  });
}

function allowedTags(judgements: readonly (Judgement | undefined)[], isTitleKnown: boolean): AllowedLabels {
  let stage = 0;
  return judgements.map((judgement) => {
    const outside = isTitleKnown ? [stage] : [0, 1];
    if (!judgement) return outside;
    const begin = TAGS.indexOf(`B:${judgement.field}`);
    if (judgement.begins === undefined) return [...outside, begin, begin + 1];
    stage = Math.max(stage, STAGES.indexOf(`O:${judgement.field}`));
    return [judgement.begins ? begin : begin + 1];
  });
}

export function trainHeader(lessons: readonly Lesson[], groups = ALL_FEATURES): Crf {
  const labelled = lessons.flatMap(({ family, lines, tokens, allowed }) => {
    // Real pages are few, so each is shown again, and also as if its elements had no telling names.
    const unnamed = tokens.map((token) => ({ ...token, marks: token.marks & ~NAMED_MARKS }));
    const views = family === '' ? [tokens] : [tokens, tokens, unnamed];
    return views.map((view) => ({ sequence: copySequence(headerFeatures(lines, view, groups)), allowed }));
  });
  const optimiser = { method: 'adagrad', epochs: 6, rate: 0.1, dropout: 0.3, seed: SEED } as const;
  return pruneCrf(trainCrf(TOPOLOGY, { labelled, optimiser, minimumCount: 4 }), KEPT_FEATURES);
}
