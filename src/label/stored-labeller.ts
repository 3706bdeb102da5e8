import { messageOf, RefsiftError } from '../errors.js';
import { encodeModel, readModel } from '../model-file.js';
import { restoreEngine, storeEngine, type StoredEngine } from '../sequence/engines.js';
import { restoreCrf, storeCrf, type StoredCrf } from '../sequence/stored-crf.js';
import { Labeller } from './labeller.js';
import { Lexicon, type StoredLexicon } from './lexicon.js';
import { FEATURE_VERSION } from './reader.js';

const KIND = 'parser';

/** A parser's model file holds all that it needs, so it does not depend on the models that ship beside it. */
interface StoredLabeller {
  features: number;
  lexicon: StoredLexicon;
  keywords: StoredLexicon;
  first: StoredEngine;
  second?: StoredCrf;
  calibration?: number[];
}

export function encodeLabeller({ parts }: Labeller): Uint8Array {
  const stored: StoredLabeller = {
    features: parts.features ?? FEATURE_VERSION,
    lexicon: parts.lexicon.stored,
    keywords: parts.keywords.stored,
    first: storeEngine(parts.first),
    second: parts.second && storeCrf(parts.second),
    calibration: parts.calibration,
  };
  return encodeModel(KIND, stored);
}

export function loadLabeller(path: string): Labeller {
  const { content, checksum } = readModel(KIND, path);
  try {
    const { features, lexicon, keywords, first, second, calibration } = content as StoredLabeller;
    if (!(Number.isInteger(features) && features >= 1 && features <= FEATURE_VERSION)) {
      throw new Error(`its features have version ${features}; upgrade refsift`);
    }
    if (calibration && !calibration.every(Number.isFinite)) throw new Error('its calibration is damaged');
    const parts = {
      features,
      lexicon: new Lexicon(lexicon),
      keywords: new Lexicon(keywords),
      first: restoreEngine(first),
      second: second && restoreCrf(second),
      calibration,
    };
    if (parts.second && parts.second.labels.join() !== parts.first.labels.join()) {
      throw new Error('its two passes have different labels');
    }
    return new Labeller(parts, checksum);
  } catch (error) {
    const cause = error instanceof TypeError ? 'a part of it is missing' : messageOf(error);
    throw new RefsiftError('model', `${path}:2: the model cannot be used: ${cause}`, { cause: error });
  }
}
