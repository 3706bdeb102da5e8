import { Lexicon, type StoredLexicon } from '../../label/lexicon.js';
import { readModel } from '../../model-file.js';
import { packageFile } from '../../package-file.js';
import type { Crf } from '../../sequence/crf.js';
import { restoreCrf, type StoredCrf } from '../../sequence/stored-crf.js';
import { assembleNames, type ReadNames } from './assemble.js';
import { CJK, readCjkNames } from './cjk.js';
import { NameFeatures } from './features.js';
import { NAME_LABELS, type NameForm, type NameLabel } from './labels.js';
import { readPlainNames } from './plain.js';
import { readWords } from './words.js';

export const NAMES_MODEL_KIND = 'names';

export interface StoredNamesModel {
  crf: StoredCrf;
  lexicon: StoredLexicon;
}

export type { ReadNames };

/** Splits printed lists of names into people and organisations. */
export class NameReader {
  private readonly crf: Crf;
  private readonly features: NameFeatures;
  private readonly classesOf = (word: string): number => this.features.featuresOf(word).classes;

  constructor({ crf, lexicon }: StoredNamesModel) {
    this.crf = restoreCrf(crf);
    this.features = new NameFeatures(new Lexicon(lexicon));
  }

  /** Reads one list of names. `usual` is the form that the bibliography around it uses. */
  read(text: string, usual?: NameForm): ReadNames {
    return (
      readPlainNames(text, usual ? undefined : this.classesOf) ??
      (CJK.test(text) ? this.readMixed(text) : this.readAlphabetic(text, usual))
    );
  }

  private readMixed(text: string): ReadNames {
    const asides: (readonly string[])[] = [];
    const names = readCjkNames(text, (others) => {
      const list = this.readAlphabetic(others);
      asides.push(list.asides);
      return list.names;
    });
    return { names, asides: asides.flat(), form: undefined, isCertain: true };
  }

  private readAlphabetic(text: string, usual?: NameForm): ReadNames {
    const list = readWords(text);
    const path = this.crf.bestPath(this.features.of(list, usual)).labels;
    const labels: NameLabel[] = [];
    for (let i = 0; i < path.length; i++) labels.push(NAME_LABELS[path[i]]);
    return assembleNames(text, list.words, labels);
  }
}

let shipped: NameReader | undefined;

export function shippedNameReader(): NameReader {
  shipped ??= new NameReader(
    readModel(NAMES_MODEL_KIND, packageFile('models/names.model')).content as StoredNamesModel,
  );
  return shipped;
}
