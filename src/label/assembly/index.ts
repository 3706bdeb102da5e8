// AssemblyScript, compiled to dist/reader.wasm. It holds one reference at a time; `../reader.ts` drives it.
export { addCompatible, setCharacter } from './characters';
export { setFeatureVersion, writeFeatures } from './features';
export { setGap } from './gaps';
export { indexCues, indexKeywords, indexLexicon, stageEntries } from './lexicon';
export { writeListFeatures } from './list-features';
export { castVotes, clearVotes, reserveTags, setTag } from './list-style';
export {
  bounds,
  edges,
  features,
  marginals,
  offsets,
  path,
  reserve,
  reserveMarginals,
  text,
  writePositions,
} from './memory';
export { readTokens, reportTokens } from './read';
export { findSpan, spanEnd } from './spans';
export { markElement, markStyle } from './styles';
