/** The web page in a real browser, against the built command. One file runs it all, since starting is what costs. */
import { blockScenarios } from './blocks.js';
import { editorScenarios } from './editor.js';
import { harvestScenarios } from './harvests.js';
import { inputScenarios } from './input.js';
import { learnScenarios } from './learn.js';
import { runScenarios } from './setting.js';
import { storeScenarios } from './store.js';

runScenarios({
  ...inputScenarios,
  ...editorScenarios,
  ...blockScenarios,
  ...storeScenarios,
  ...harvestScenarios,
  ...learnScenarios,
});
