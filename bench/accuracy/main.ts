/** The shipped parser's accuracy and calibration on the test references: `npm run bench:accuracy -- <data folder>`. */
import { shippedLabeller } from '../../src/label/shipped.js';
import { dataFolderArgument } from '../measure.js';
import { accuracyBySet } from './accuracy.js';
import { judgeLists, readTestLists } from './test-lists.js';

const dataFolder = dataFolderArgument('npm run bench:accuracy -- <data folder>');
console.table(accuracyBySet(judgeLists(shippedLabeller(), readTestLists(dataFolder))));
