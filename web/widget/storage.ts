import type { Check, Feedback, Reply, Step } from "../../src/contract/chat.js";
import type { Options } from "./options.js";

/** A question and what came of it. One with no reply is either running or was stopped. */
export interface Exchange {
  id: string;
  question: string;
  steps: Step[];
  /** The answer so far. */
  text: string;
  reply?: Reply;
  check?: Check;
  rating?: Feedback["rating"];
  /** The turn that this one was to replace, kept for as long as it has no reply. */
  replaces?: Pick<Reply, "turnId" | "conversationId">;
}

export interface Saved {
  exchanges: Exchange[];
  draft: string;
}

const KEPT_EXCHANGES = 50;
const VISITOR_KEY = "plumbline:visitor";

/** `crypto.randomUUID` is missing on pages served over plain http. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

let visitor: string | undefined;

export function visitorId(): string {
  visitor ??= quietly(() => localStorage.getItem(VISITOR_KEY)?.match(/^\w{32}$/)?.[0]) ?? randomId();
  const id = visitor;
  quietly(() => localStorage.setItem(VISITOR_KEY, id));
  return id;
}

export function storageKey({ server, collection = "default" }: Options): string {
  return `plumbline:1:${collection}:${server}`;
}

/** Whose conversation it is. A renewed token has the same subject, and so keeps the conversation. */
export function ownerOf({ userToken }: Options): string {
  if (!userToken) return "";
  const claims = quietly(() => JSON.parse(atob(userToken.split(".")[1]?.replace(/-/g, "+").replace(/_/g, "/") ?? "")));
  if (claims?.sub) return JSON.stringify([claims.iss, claims.sub]);
  // The token itself is a secret, and stays out of storage.
  return String([...userToken].reduce((hash, character) => (hash * 131 + character.charCodeAt(0)) % 2 ** 45, 1));
}

export function load(options: Options): Saved {
  const saved = quietly(() => {
    const found: Saved & { owner: string } = JSON.parse(storageOf(options).getItem(storageKey(options)) ?? "");
    const sound = found.exchanges.every(({ steps, text }) => Array.isArray(steps) && typeof text === "string");
    return sound && found.owner === ownerOf(options) ? { exchanges: found.exchanges, draft: found.draft } : undefined;
  });
  return saved ?? { exchanges: [], draft: "" };
}

export function save(options: Options, { exchanges, draft }: Saved): void {
  const saved = { owner: ownerOf(options), exchanges: exchanges.slice(-KEPT_EXCHANGES), draft };
  quietly(() => storageOf(options).setItem(storageKey(options), JSON.stringify(saved)));
}

/** A signed-in user's answers may quote restricted documents, so they last only as long as the tab. */
function storageOf({ userToken }: Options): Storage {
  return userToken ? sessionStorage : localStorage;
}

/** Storage may be blocked, full or hold anything. The chat then works as ever, and forgets on reload. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
