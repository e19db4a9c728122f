import type { StoredDocument } from "../../store/document-types.js";
import { portable } from "./paths.js";
import type { Prepared } from "./prepare.js";

export interface Claim {
  document: Prepared;
  /** The path of its source. */
  source: string;
}

export interface Assignment {
  documentId: string;
  /** The version that is stored under this id. */
  earlier?: StoredDocument;
  /** The source that holds the id that it wanted. */
  rival?: string;
}

/** Gives each document the plainest id that no other source holds: `guide.md`, then `docs/guide.md`, and so on. */
export async function assignIds<T extends Claim>(
  claims: T[],
  owners: (documentIds: string[]) => Promise<StoredDocument[]>,
): Promise<Map<T, Assignment>> {
  const assigned = new Map<T, Assignment>();
  const rivals = new Map<T, string>();
  const holders = new Map<string, T>();
  for (let attempt = 0; assigned.size < claims.length; attempt += 1) {
    const wanted = claims
      .filter((claim) => !assigned.has(claim))
      .map((claim) => [claim, idOf(claim, attempt)] as const);
    const ids = wanted.map(([, id]) => id);
    const stored = new Map((await owners(ids)).map((found) => [found.documentId, found]));
    for (const [claim, documentId] of wanted) {
      const earlier = stored.get(documentId);
      const holder =
        holders.get(documentId)?.source ?? (earlier?.source === claim.source ? undefined : earlier?.source);
      if (holder === undefined) {
        holders.set(documentId, claim);
        assigned.set(claim, { documentId, earlier, rival: rivals.get(claim) });
      } else if (attempt === 0) rivals.set(claim, holder);
    }
  }
  return assigned;
}

function idOf({ document: { id, isRow }, source }: Claim, attempt: number): string {
  if (attempt === 0) return id;
  const parts = portable(source).split("/");
  const length = attempt + (isRow ? 0 : id.split("/").length);
  const path = parts.slice(-length).join("/") + (length > parts.length + 1 ? `~${attempt}` : "");
  return isRow ? `${path}#${id}` : path;
}
