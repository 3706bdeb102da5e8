/** What a page asks for while it is rendered. */
export interface ResourceRequest {
  url: string;
  kind: 'stylesheet' | 'script' | 'data' | 'frame';
  method: string;
  headers: Record<string, string>;
  body?: Uint8Array;
  /** Fires when the page is closed. */
  signal: AbortSignal;
}

export interface Resource {
  status: number;
  headers: Record<string, string>;
  /** With any content encoding undone. */
  body: Uint8Array;
  /** Where redirects led, if there were any. */
  url?: string;
}

/** Answers a page's requests, from the network, a folder or an archive. No answer, or an error, fails the request. */
export type ResourceLoader = (request: ResourceRequest) => Promise<Resource | undefined>;

export interface RenderRequest {
  html: string;
  /** The http or https address at which the page runs. */
  url: string;
  /** Without it, the page gets nothing but its own HTML. */
  resources?: ResourceLoader;
  /** Sees each snapshot, and may name an element to press for another, by its `data-refsift-key`. */
  review?: (snapshot: string) => Promise<string | undefined>;
}
