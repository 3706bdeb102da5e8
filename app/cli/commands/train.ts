import { Option, type Command } from 'commander';
import { ENGINES, ORDERS, PRIORS } from '../../../src/sequence/choices.js';
import type { AdaptFlags, TrainFlags } from '../actions/train.js';
import { collect, wholeNumber } from '../options.js';

export const LABELLED_FILES = 'labelled references: JSON lines, Cora-style tags, AnyStyle XML or GROBID TEI';

const TRAIN_EXAMPLES = `
Examples:
  refsift train labelled.xml -o my.model
  refsift train five.jsonl --unlabelled many.txt -o my.model`;

const ADAPT_EXAMPLES = `
Examples:
  refsift adapt corrected.jsonl --unlabelled site.txt -o site.model
  refsift parse site.txt --model site.model`;

function learningCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument('<labelled...>', LABELLED_FILES)
    .requiredOption('-o, --output <model>', 'the model file to write; an earlier model is replaced only on success')
    .option('--unlabelled <file>', 'references without labels, for the constraints to hold on; repeatable', collect)
    .option('--constraints <file>', 'constraints to use instead of the default ones')
    .option('--seed <number>', 'the same files and seed give the same model', wholeNumber(0, 2 ** 32 - 1), 1);
}

export function addTrainCommand(program: Command): void {
  learningCommand(program, 'train')
    .description('train a parser from nothing, on the labels that the files use')
    .addOption(new Option('--engine <engine>', 'the kind of model').choices(ENGINES).default('crf'))
    .addOption(
      new Option(
        '--order <order>',
        "a CRF's order: 1 has no transitions, 1t adds them, 2 (the default) ties them to separators, 3 looks two labels back",
      ).choices(ORDERS),
    )
    .addOption(new Option('--prior <prior>', 'train a CRF by L-BFGS with this prior, not by dropout').choices(PRIORS))
    .addHelpText('after', TRAIN_EXAMPLES)
    .action(async (files: string[], flags: TrainFlags) => (await import('../actions/train.js')).train(files, flags));
}

export function addAdaptCommand(program: Command): void {
  learningCommand(program, 'adapt')
    .description('fit the shipped parser to a site or a book, from a few corrected references')
    .option('--model <file>', 'the model to start from, instead of the shipped one')
    .addHelpText('after', ADAPT_EXAMPLES)
    .action(async (files: string[], flags: AdaptFlags) => (await import('../actions/train.js')).adapt(files, flags));
}
