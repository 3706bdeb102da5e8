import type { Resource, ResourceLoader, ResourceRequest } from '../render/resources.js';

/** A page that has been fetched or read, with what a browser would need to render it. */
export interface SourcePage {
  body: Uint8Array;
  /** Its address on the web, if that is known. */
  url?: string;
  /** The encoding that its HTTP or MIME header declares. */
  charset?: string;
  /** Its `Refresh` header. */
  refresh?: string;
  /** Fetches a live page's scripts, styles and data. */
  client?: { fetch(url: string, request: Omit<ResourceRequest, 'url' | 'kind'>): Promise<Resource> };
  /** Finds those of a saved page, which is rendered as if it stood at `address`. */
  saved?: {
    address: string;
    resources: ResourceLoader;
    /** Whether the file at an address is an input in its own right, so that as a frame it would count twice. */
    isListed?: (address: string) => boolean;
  };
}

/** One page to extract. `source` names it in the output, and `read` throws if it cannot be had. */
export interface Input {
  source: string;
  read(): SourcePage | Promise<SourcePage>;
}

export function failedInput(source: string, error: unknown): Input {
  return {
    source,
    read: () => {
      throw error;
    },
  };
}

export function isWebUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}
