import type { RunnableConfig } from "@langchain/core/runnables";
import { announce } from "../events.js";
import { outcomeOf } from "../outcome.js";
import { Citations } from "../reply/citations.js";
import { ReplyWriter } from "../reply/reply-writer.js";
import type { NodeDependencies, State } from "../state.js";

export async function answer(
  dependencies: NodeDependencies,
  state: State,
  config: RunnableConfig,
): Promise<Pick<State, "reply">> {
  const { reasoner, documents, log } = dependencies;
  const { progress, dropped, request } = state;
  // With every tool broken, "the documents do not say" would be a lie.
  const fault = progress.outcomes.find((call) => call.fault)?.fault;
  if (fault && progress.exhausted !== "time" && progress.outcomes.every((call) => call.error)) throw fault;

  if (progress.exhausted) await announce("plumbline:exhausted", { exhausted: progress.exhausted }, config);
  if (dropped.length > 0) {
    const cut = dropped.map(({ id, documentId }) => ({ id, documentId }));
    log.info({ cut }, "The context budget cut some evidence");
  }
  request.onEvent?.({ event: "step", data: { step: "answer" } });

  let outcome = outcomeOf(progress);
  let text = "";
  const send = async (token: string): Promise<void> => {
    if (!token) return;
    if (!text) await announce("plumbline:first_token", {}, config);
    text += token;
    request.onEvent?.({ event: "token", data: { text: token } });
  };

  const writer = new ReplyWriter();
  const citations = new Citations(progress.evidence, (id) => documents.behindOverview(request.scope, id));
  for await (const piece of reasoner.answer(progress, outcome, config)) {
    config.signal?.throwIfAborted();
    if ("text" in piece) {
      citations.follow(piece.text);
      await send(writer.text(piece.text));
    } else if ("cite" in piece) {
      const n = await citations.add(piece.cite, piece.quote);
      if (n) await send(writer.marker(n));
    } else {
      outcome = piece.outcome;
    }
  }
  await send(writer.end());

  if (citations.contexts.length > progress.evidence.length) {
    const contexts = citations.contexts;
    const unused = dropped.filter((passage) => !contexts.some(({ id }) => id === passage.id));
    await announce("plumbline:evidence", { contexts, dropped: unused }, config);
  }
  return { reply: { outcome, answer: text, citations: citations.list } };
}
