import { cell } from "./cell.js";

const KEY = "plumbline.token";

/** The admin token, which lasts as long as the tab. Empty when signed out. */
export const token = cell(withStorage((storage) => storage.getItem(KEY)) ?? "");
/** Whether the server refused the last token. */
export const refused = cell(false);

export function signIn(value: string): void {
  withStorage((storage) => storage.setItem(KEY, value));
  refused.set(false);
  token.set(value);
}

export function signOut(): void {
  withStorage((storage) => storage.removeItem(KEY));
  token.set("");
}

/** The server prints an address that ends in #token=…; it must not stay in the history or be copied with a link. */
export function takeTokenFromAddress(): void {
  // A plus sign in a token is not a space.
  const given = new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")).get("token");
  if (!given) return;
  history.replaceState(null, "", location.pathname + location.search);
  signIn(given);
}

/** Where the browser forbids storage, the token lasts until a reload. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
