import { EAST_ASIAN } from './east-asian.js';
import type { Grammar } from './grammar.js';
import { LAW } from './law.js';
import { GOST } from './russian.js';
import { SCIENCES } from './science.js';
import { SPECIAL } from './special.js';
import { WESTERN } from './western.js';

/** These print a work as it is. The others take it as raw material, and invent authors, titles and identifiers. */
export const HOUSE_STYLES: Readonly<Record<string, Grammar>> = { ...WESTERN, ...SCIENCES, gost: GOST, ...EAST_ASIAN };

export const GRAMMARS: Readonly<Record<string, Grammar>> = { ...HOUSE_STYLES, ...LAW, ...SPECIAL };
