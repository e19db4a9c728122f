import type { Retriever } from "../../retrieval/types.js";
import { gapsOf } from "../outcome.js";
import type { Research } from "../reasoner.js";

const FROM_PASSAGES = 3;
const SUGGESTIONS = 5;

/** Where the best evidence links to, and the model has not yet been: a line for each, found with no model call. */
export async function suggestNextHops(
  retriever: Retriever,
  research: Research,
  signal?: AbortSignal,
): Promise<string[]> {
  const { evidence, scope, filter } = research;
  const from = evidence.slice(0, FROM_PASSAGES).map(({ id }) => id);
  if (from.length === 0) return [];
  const options = { scope, filter, signal, k: 2 * SUGGESTIONS };
  const { passages, links } = await retriever.followLinks(from, gapsOf(research).join(" "), options);
  return passages
    .filter(({ id }) => !evidence.some((held) => held.id === id))
    .slice(0, SUGGESTIONS)
    .map(({ id, title, documentId, section }) => {
      const link = links.find(({ to }) => to === id);
      const name = [title || documentId, section].filter(Boolean).join(" > ");
      return `passage ${id}: ${name}${link ? ` (from passage ${link.from}, through: ${link.via})` : ""}`;
    });
}
