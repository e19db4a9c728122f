import { createHash } from "node:crypto";
import { DEFAULT_COLLECTION, type Scope } from "../contract/scope.js";
import { RefusedError } from "../errors.js";

/** Who is asking. The edges work it out from tokens; nothing in a request's body can change it. */
export interface Caller {
  admin: boolean;
  /** Owns conversations: `admin`, `user:HASH`, `visitor:HASH`, or `anonymous`, where knowing the id is the proof. */
  owner: string;
  groups: readonly string[];
  /** Collections that the caller may read beyond the public ones. */
  collections: readonly string[];
}

export const ANONYMOUS: Caller = { admin: false, owner: "anonymous", groups: [], collections: [] };
export const OPERATOR: Caller = { admin: true, owner: "admin", groups: [], collections: [] };

/** Hashed, since a token's subject is often an e-mail address. */
export function userOwner(subject: string): string {
  return `user:${createHash("sha256").update(subject).digest("hex")}`;
}

export function scopeOf(caller: Caller, publicCollections: readonly string[], collection = DEFAULT_COLLECTION): Scope {
  if (caller.admin) return { collection, groups: "all" };
  if (publicCollections.includes(collection) || caller.collections.includes(collection))
    return { collection, groups: caller.groups };
  // The same words whether or not it exists, so that names cannot be probed.
  throw new RefusedError("forbidden", `The collection "${collection}" is not open to you.`);
}
