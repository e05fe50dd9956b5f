// Calls to the daemon. Paths are relative, so the page also works under a proxy's prefix.
import type { ErrorBody } from '../http/schemas.js';
import { byId } from './dom.js';

const TOKEN_KEY = 'framewire-token';

export class ApiError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export const hasCode = (error: unknown, code: string): boolean => error instanceof ApiError && error.code === code;

interface CallOptions {
  method?: string;
  query?: Record<string, string | number | undefined>;
  /** A file goes as it is, and anything else as JSON. */
  body?: unknown;
  signal?: AbortSignal;
}

export async function call(path: string, { method, query = {}, body, signal }: CallOptions = {}): Promise<Response> {
  const url = new URL(`api/${path}`, location.href);
  for (const [name, value] of Object.entries(query)) if (value !== undefined) url.searchParams.set(name, `${value}`);
  const token = sessionStorage.getItem(TOKEN_KEY);
  const headers = new Headers(token ? { authorization: `Bearer ${token}` } : {});
  if (body !== undefined) headers.set('content-type', 'application/json');
  const content = body instanceof Blob ? body : JSON.stringify(body);
  const response = await fetch(url, { method, headers, body: content, signal }).catch(() => {
    throw new ApiError('NO_ANSWER', 'The daemon does not answer.');
  });
  if (response.ok) return response;
  const { error }: Partial<ErrorBody> = await response.json().catch(() => ({}));
  throw new ApiError(error?.code ?? 'NO_ANSWER', error?.message ?? `The server answers ${response.status}.`);
}

export async function callJson<Answer>(path: string, options?: CallOptions): Promise<Answer> {
  return (await call(path, options)).json();
}

/** The values of a stream of JSON Lines. */
export async function* readLines<Line>(response: Response): AsyncGenerator<Line> {
  const reader = (response.body as ReadableStream<BufferSource>).pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = (rest + read.value).split('\n');
    rest = lines.pop() as string;
    for (const line of lines) yield JSON.parse(line);
  }
}

/** Takes the token of a link that ends in `#token=…`, and wipes it from the address bar. */
export function adoptLinkedToken(): void {
  const linked = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B'));
  const token = linked.get('token');
  if (token === null) return;
  if (/^[!-~]+$/.test(token)) sessionStorage.setItem(TOKEN_KEY, token);
  linked.delete('token');
  history.replaceState(null, '', `#${linked}`);
}

export async function askForToken(): Promise<void> {
  const dialog = byId<HTMLDialogElement>('token-dialog');
  const input = byId<HTMLInputElement>('token');
  byId('token-wrong').hidden = !sessionStorage.getItem(TOKEN_KEY);
  input.value = '';
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener('close', resolve, { once: true }));
  sessionStorage.setItem(TOKEN_KEY, input.validity.valid ? input.value.trim() : '');
}
