import type { Db } from "../store/database.js";
import { storedSecret } from "../store/properties.js";
import { mapStrings } from "../text/map-strings.js";
import { createRedactor } from "../text/redact.js";

/** Identifiers must keep pointing at what they name. */
const UNREDACTED = new Set(["turnId", "conversationId", "documentId", "groups"]);

/** A value as it may be stored. */
export type Redacted = <T>(value: T) => T;

export async function createRedaction(db: Db, enabled: boolean): Promise<Redacted> {
  if (!enabled) return (value) => value;
  const redact = createRedactor(await storedSecret(db, "redaction_salt"));
  return (value) => mapStrings(value, redact, UNREDACTED);
}
