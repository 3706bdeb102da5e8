import { messageOf } from '../../src/errors.js';

const TOKEN_KEY = 'refsift-token';
/** Fired on the window when the server wants a token that we lack. */
export const TOKEN_NEEDED = 'token-needed';

export function keepToken(token: string): void {
  sessionStorage.setItem(TOKEN_KEY, token);
}

/** A Blob is sent as it is, and any other body as JSON. Paths are relative, so a proxy may add a prefix. */
export async function request(path: string, method = 'GET', body?: unknown): Promise<Response> {
  const headers = new Headers();
  const token = sessionStorage.getItem(TOKEN_KEY);
  if (token) headers.set('authorization', `Bearer ${token}`);
  const isJson = body !== undefined && !(body instanceof Blob);
  if (isJson) headers.set('content-type', 'application/json');
  const sent = isJson ? JSON.stringify(body) : (body as Blob | undefined);
  const response = await fetch(`api/${path}`, { method, headers, body: sent }).catch(() => {
    throw new Error('The server does not answer. Is "refsift serve" still running?');
  });
  if (response.ok) return response;
  if (response.status === 401) dispatchEvent(new Event(TOKEN_NEEDED));
  const refusal = response.json().catch(() => ({ error: `the server answered ${response.status}` }));
  const { error, field } = (await refusal) as { error: string; field?: string };
  if (field?.startsWith('values.')) throw new Error(error.slice('values.'.length));
  // Elsewhere the page has one box, so the name of the API's field says nothing.
  throw new Error(field ? error.slice(field.length + 2).replace(/^is /, 'it is ') : error);
}

export async function api<Answer>(path: string, method?: string, body?: unknown): Promise<Answer> {
  return (await request(path, method, body)).json() as Promise<Answer>;
}

export function sentenceOf(error: unknown): string {
  const message = messageOf(error);
  return message.charAt(0).toUpperCase() + message.slice(1) + (/[.?]$/.test(message) ? '' : '.');
}
