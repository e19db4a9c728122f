/** Who is asking. The edges work it out from tokens; nothing in a request's body can change it. */
export interface Caller {
  admin: boolean;
  /** Owns conversations: `admin`, `user:SUBJECT`, `visitor:HASH`, or `anonymous`, where knowing the id is the proof. */
  owner: string;
  groups: readonly string[];
  /** Collections that the caller may read beyond the public ones. */
  collections: readonly string[];
}

export const OPERATOR: Caller = { admin: true, owner: "admin", groups: [], collections: [] };
