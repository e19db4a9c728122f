import { refused, signOut, token } from "./session.js";

export type Params = Record<string, string | number | undefined>;

interface Options {
  method?: "POST" | "PUT" | "DELETE";
  /** A file is sent as it is, anything else as JSON. */
  body?: object;
  signal?: AbortSignal;
}

/** Leaves out what is empty. */
export function withQuery(path: string, params: Params): string {
  const given = Object.entries(params).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** `path` lies below /api/. The address is relative, so the page also works behind a proxy's prefix. */
export async function send(path: string, { method, body, signal }: Options = {}): Promise<Response> {
  if (!/^[\x21-\x7e]+$/.test(token.get())) throw refuse();
  const isFile = body instanceof Blob;
  const response = await fetch(`api/${path}`, {
    method,
    signal,
    body: isFile ? body : JSON.stringify(body),
    headers: {
      authorization: `Bearer ${token.get()}`,
      ...(body && { "content-type": isFile ? "application/octet-stream" : "application/json" }),
    },
  }).catch((cause: unknown) => {
    throw new Error("The server cannot be reached.", { cause });
  });
  if (response.ok) return response;
  if (response.status === 401) throw refuse();
  const failure: { error?: { message: string } } = await response.json().catch(() => ({}));
  throw new Error(failure.error?.message ?? `The server answered with status ${response.status}.`);
}

export async function call<T = void>(path: string, options?: Options): Promise<T> {
  const response = await send(path, options);
  return response.status === 204 ? (undefined as T) : response.json();
}

function refuse(): Error {
  if (token.get()) refused.set(true);
  signOut();
  return new Error("The admin token was refused.");
}
