export { RefsiftError, type ErrorCode } from './errors.js';
export { extractReferences, type ExtractOptions } from './extract.js';
export { formatReferences } from './format/formats.js';
export type { Format } from './format/writer.js';
export { linkReferences, type LinkOptions, type Work } from './link/link.js';
export type { CslDate, CslItem, CslName, CslType } from './csl.js';
export type { Alternative, ExtractedPage, Mention, PageReference, Reference, Span } from './reference.js';
export { loadModel, type Model } from './model.js';
export { parseReferences, type ParseOptions } from './parse.js';
