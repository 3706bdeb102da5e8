import { instantiate } from '../wasm.js';

/** Every argument is a number or an address. `assembly/` documents each function. */
type Procedure = (...args: number[]) => void;
type Measure = (...args: number[]) => number;

export type BufferName = 'text' | 'bounds' | 'path' | 'marginals' | 'features' | 'offsets' | 'edges';

export interface ReaderModule extends Record<BufferName, { value: number }> {
  memory: WebAssembly.Memory;
  setFeatureVersion: Procedure;
  reserve: Procedure;
  reserveMarginals: Procedure;
  stageEntries: Measure;
  indexLexicon: Procedure;
  indexKeywords: Procedure;
  indexCues: Procedure;
  setCharacter: Procedure;
  addCompatible: Procedure;
  setGap: Procedure;
  readTokens: Procedure;
  markStyle: Procedure;
  markElement: Procedure;
  reportTokens: Procedure;
  writePositions: Procedure;
  writeFeatures: Procedure;
  findSpan: Measure;
  spanEnd: Measure;
  reserveTags: Procedure;
  setTag: Procedure;
  clearVotes: Procedure;
  castVotes: Procedure;
  writeListFeatures: Procedure;
}

/** What `assembly/host.ts` declares. */
export type ReaderHost = Record<'describeCharacter' | 'describeGap' | 'takeWord' | 'takeChunk', Procedure>;

export function instantiateReader(host: ReaderHost): ReaderModule {
  return instantiate('reader', { host }) as unknown as ReaderModule;
}
