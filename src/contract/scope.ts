import { z } from "zod";

export const DEFAULT_COLLECTION = "default";

export const collectionNameSchema = z
  .string()
  .regex(/^[A-Za-z0-9][\w.-]{0,63}$/, "a collection's name is 1 to 64 letters, digits, dots, dashes or underscores");

/** What a caller may read. It comes from their identity, never from a model or a request's body. */
export interface Scope {
  collection: string;
  /** Documents with no groups are open to all; the rest need one group in common. */
  groups: readonly string[] | "all";
}
