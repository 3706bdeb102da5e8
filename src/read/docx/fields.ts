/** Word's field codes and content controls, in which Zotero and Mendeley keep the records of what is cited. */
import type { Statement } from '../../document/statement.js';
import { exactStatement, fieldsOf, itemsOf } from '../../record/exact.js';
import { squash } from '../../squash.js';

/** "ADDIN ZOTERO_ITEM CSL_CITATION {…}", or Mendeley Desktop's "ADDIN CSL_CITATION {…}". */
const CITATION = /^\s*ADDIN (?:ZOTERO_ITEM|CSL_CITATION)/;
/** The tag of Mendeley Cite's content control, which goes on in Base64. */
const ENCODED_CITATION = 'MENDELEY_CITATION_v3_';
const BIBLIOGRAPHY = /^\s*(?:ADDIN (?:ZOTERO_BIBL|Mendeley Bibliography|EN\.REFLIST)|MENDELEY_BIBLIOGRAPHY)/;
const LINK = /^\s*(?:HYPERLINK (?<isInner>\\l )?"(?<address>[^"]*)"|(?:NOTE)?REF (?<bookmark>\S+))/;

/** Whether each paragraph of the field's text is one entry of a reference manager's list. */
export function isBibliography(code: string): boolean {
  return BIBLIOGRAPHY.test(code);
}

export function hrefIn(code: string): string | undefined {
  const { isInner, address, bookmark } = LINK.exec(code)?.groups ?? {};
  return bookmark || isInner ? `#${bookmark ?? address}` : address;
}

function citationIn(code: string): unknown {
  const isEncoded = code.startsWith(ENCODED_CITATION);
  if (!isEncoded && !CITATION.test(code)) return undefined;
  const json = isEncoded ? Buffer.from(code.slice(ENCODED_CITATION.length), 'base64').toString() : code;
  try {
    return JSON.parse(json.slice(json.indexOf('{'), json.lastIndexOf('}') + 1));
  } catch {
    // The printed text is still read.
    return undefined;
  }
}

/** The works that fields cite, each once. */
export class CitedRecords {
  private readonly byWork = new Map<string, Statement>();

  /** Mendeley calls the first item of every citation "ITEM-1", so works are told apart by their fields. */
  add(code: string): void {
    for (const item of itemsOf(fieldsOf(citationIn(code)).citationItems)) {
      const record = exactStatement(fieldsOf(item).itemData);
      const key = squash(
        [record.author?.[0], record.title, record.date?.slice(0, 4), record.volume, record.pages].join(),
      );
      if (key && !this.byWork.has(key)) this.byWork.set(key, record);
    }
  }

  all(): Statement[] {
    return [...this.byWork.values()];
  }
}
