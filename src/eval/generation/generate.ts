import pLimit from "p-limit";
import { seededRandom } from "../../common/seeded-random.js";
import type { Passage } from "../../contract/passage.js";
import type { Scope } from "../../contract/scope.js";
import type { ChatModel } from "../../providers/chat-model.js";
import { askStructured, MalformedReplyError, ModelRefusalError } from "../../providers/structured.js";
import { kindsFor, type Mix, type QuestionKind } from "./kinds.js";
import { criticPrompt, draftSchema, PROMPT_VERSION, reviewSchema, writerPrompt } from "./prompts.js";
import { type Library, sourceDrawer } from "./sources.js";

const DRAFTS_PER_QUESTION = 3;
const DRAWS_PER_DRAFT = 10;

/** A row as `plumbline eval` reads it. */
export interface GeneratedRow {
  user_input: string;
  reference?: string;
  reference_contexts?: string[];
  expected_sources?: string[];
  unanswerable?: true;
  type: QuestionKind;
  written_by: string;
}

export interface GenerateOptions {
  model: ChatModel;
  scope: Scope;
  count: number;
  mix: Mix;
  concurrency: number;
  seed: number;
  signal: AbortSignal;
  onRow(row: GeneratedRow): void;
}

const squeezed = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");

/** Hands over each row as it passes the critic, so that stopping early loses none. Gives how many drafts were rejected. */
export async function generateQuestions(library: Library, options: GenerateOptions): Promise<{ rejected: number }> {
  const { model, scope } = options;
  const failure = new AbortController();
  const signal = AbortSignal.any([options.signal, failure.signal]);
  const draw = await sourceDrawer(library, scope, signal);
  const asked = new Set<string>();
  let rejected = 0;

  async function write(kind: QuestionKind, sources: Passage[]): Promise<GeneratedRow | undefined> {
    const { value: draft } = await askStructured(model, draftSchema, writerPrompt(kind, sources), { signal });
    const answerable = kind !== "unanswerable";
    const quotes = draft.quotes.map(squeezed).filter(Boolean);
    const restsOnEach =
      draft.reference.trim() && sources.every(({ text }) => quotes.some((quote) => squeezed(text).includes(quote)));
    const key = squeezed(draft.question);
    if (!draft.usable || !key || asked.has(key) || (answerable && !restsOnEach)) return undefined;
    asked.add(key);

    // What one passage leaves open, another may answer, so the critic sees what a search finds.
    const found = answerable
      ? []
      : (await library.retriever.searchChains(draft.question, { scope, k: 8, signal })).passages;
    const evidence = [...sources, ...found.filter(({ id }) => !sources.some((source) => source.id === id))];
    const { value: review } = await askStructured(model, reviewSchema, criticPrompt(kind, draft, evidence), { signal });
    if (
      !review.standsAlone ||
      !review.fitsKind ||
      review.answerable !== answerable ||
      (answerable && !review.referenceIsRight)
    )
      return undefined;

    const expected = answerable
      ? {
          reference: draft.reference,
          reference_contexts: sources.map(({ text }) => text),
          expected_sources: sources.map(({ documentId }) => documentId),
        }
      : { unanswerable: true as const };
    return {
      user_input: draft.question,
      ...expected,
      type: kind,
      written_by: `${model.model}, prompt ${PROMPT_VERSION}`,
    };
  }

  async function fill(kind: QuestionKind, random: () => number): Promise<void> {
    for (
      let drafts = 0, draws = 0;
      drafts < DRAFTS_PER_QUESTION && draws < DRAFTS_PER_QUESTION * DRAWS_PER_DRAFT;
      draws++
    ) {
      signal.throwIfAborted();
      const sources = await draw(kind, random);
      if (!sources) continue;
      drafts++;
      const row = await write(kind, sources).catch((error: unknown) => {
        if (!(error instanceof MalformedReplyError || error instanceof ModelRefusalError)) throw error;
      });
      if (row) return options.onRow(row);
      rejected++;
    }
  }

  // Each question has a generator of its own, so that the passages drawn do not depend on timing.
  const seeds = seededRandom(options.seed);
  const slots = kindsFor(options.count, options.mix).map((kind) => ({ kind, random: seededRandom(seeds() * 2 ** 31) }));
  await pLimit(options.concurrency).map(slots, ({ kind, random }) =>
    fill(kind, random).catch((error: unknown) => failure.abort(error)),
  );
  if (!options.signal.aborted) failure.signal.throwIfAborted();
  return { rejected };
}
