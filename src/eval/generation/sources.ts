import type { Passage } from "../../contract/passage.js";
import type { Scope } from "../../contract/scope.js";
import { UsageError } from "../../errors.js";
import type { Retriever } from "../../retrieval/types.js";
import type { DocumentReader } from "../../store/document-types.js";
import type { QuestionKind } from "./kinds.js";

/** A heading and a line hold nothing to ask about. */
const LEAST_CHARS = 80;
const QUERY_CHARS = 500;

export interface Library {
  documents: DocumentReader;
  retriever: Retriever;
}

/** The passages to write one question from, or nothing where this draw found none that suit. */
export type DrawSources = (kind: QuestionKind, random: () => number) => Promise<Passage[] | undefined>;

const isUsable = ({ text, overview, deprecated }: Passage): boolean =>
  !overview && !deprecated && text.length >= LEAST_CHARS;

export async function sourceDrawer(
  { documents, retriever }: Library,
  scope: Scope,
  signal?: AbortSignal,
): Promise<DrawSources> {
  const { total } = await documents.list(scope, { limit: 1 });
  if (total === 0)
    throw new UsageError(
      `The collection "${scope.collection}" has no documents to write questions from. Run plumbline ingest first.`,
    );

  return async (kind, random) => {
    const [document] = (await documents.list(scope, { limit: 1, offset: Math.floor(random() * total) })).documents;
    const chunks = document ? (await documents.chunks(scope, document.documentId)).filter(isUsable) : [];
    const first = chunks[Math.floor(random() * chunks.length)];
    if (!first) return undefined;
    if (kind !== "multi-hop" && kind !== "comparative") return [first];

    // A hop follows a link; a comparison wants something alike.
    const [query, options] = [first.text.slice(0, QUERY_CHARS), { scope, k: 8, signal }];
    const { passages } = await (kind === "multi-hop"
      ? retriever.followLinks([first.id], query, options)
      : retriever.search(query, options));
    const others = passages
      .filter((passage) => isUsable(passage) && passage.documentId !== first.documentId)
      .slice(0, 3);
    const second = others[Math.floor(random() * others.length)];
    return second && [first, second];
  };
}
