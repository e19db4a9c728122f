import type { Passage } from "../contract/passage.js";
import { delimit } from "../providers/delimit.js";
import type { Link } from "../retrieval/types.js";

const MOST_LINKS = 8;

/** A passage as a model reads it. `label` is what the model will call it by. */
export function renderPassage(passage: Passage, label: { id: number } | { n: number } = { id: passage.id }): string {
  const { documentId, title, section, page, date, deprecated, overview } = passage;
  const facts = { document: documentId, title, section, page, date };
  const marks = { deprecated: deprecated || undefined, overview: overview || undefined };
  return delimit("passage", passage.text, { ...label, ...facts, ...marks });
}

export function renderResult(result: { passages: Passage[]; links?: Link[]; note?: string }): string {
  const { passages, links = [], note } = result;
  const parts = [...passages.map((passage) => renderPassage(passage)), renderLinks(links), note];
  return parts.filter(Boolean).join("\n") || "Nothing was found.";
}

/** The next hops on offer. A link's name comes from a document, so it is delimited too. */
function renderLinks(links: Link[]): string {
  const lines = new Set(links.map(({ from, to, via }) => `passage ${from} leads to passage ${to} through: ${via}`));
  return lines.size > 0 ? delimit("links", [...lines].slice(0, MOST_LINKS).join("\n")) : "";
}
