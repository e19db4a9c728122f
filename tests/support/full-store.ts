import { Document } from "@langchain/core/documents";
import type { App } from "../../src/app.js";
import { OPERATOR } from "../../src/chat/caller.js";
import { runOptionsSchema } from "../../src/contract/run.js";
import { storedSecret } from "../../src/store/properties.js";
import { regressionCases, saveRegressionCase } from "../../src/store/regression-set.js";
import { SMALL_HANDBOOK, testApp } from "./app.js";
import { fakeCohere } from "./fake-cohere.js";
import { turnRecord } from "./turns.js";

const QUESTION = "Who leads Project Osprey?";

/** An app whose embedder is the one that `fillStore` uses. */
export async function embeddingApp(settings: Record<string, string>) {
  return testApp({
    ...settings,
    ...(await fakeCohere()).settings,
    PLUMBLINE_EMBEDDING_DIMENSION: "256",
    PLUMBLINE_RERANKER: "none",
  });
}

/** Puts in some of everything that a user can store. One turn is left unscored. */
export async function fillStore({ ingestor, chat, worker, turns, runs, alerts, database: { db } }: App) {
  for (const [name, text] of Object.entries(SMALL_HANDBOOK)) await ingestor.upload({ name, bytes: Buffer.from(text) });
  const gate = new Document({
    id: "gate",
    pageContent: "Le café ouvre à 7 h. 门七点开。",
    metadata: { floor: 2, date: "2025-03-01" },
  });
  await ingestor.add([gate], { collection: "staff", groups: ["guards"] });

  const { turnId, conversationId } = await chat.ask({ message: QUESTION }, { caller: OPERATOR });
  await chat.ask({ message: "Which office does she work from?", conversationId }, { caller: OPERATOR });
  for (let turn = 0; turn < 10; turn++)
    await turns.record(turnRecord({ outcome: "failed", contexts: [], citations: [] }), "anonymous");
  await worker.drain();
  await turns.rate(turnId, { rating: "down", reason: "outdated", comment: "She has moved on." });
  await turns.label(turnId, true);
  await alerts.check();

  const testCase = { id: turnId, question: QUESTION, references: ["Tamsin Okoro"] };
  await saveRegressionCase(db, testCase, { conversationId, owner: OPERATOR.owner });
  await (await runs.start(await runs.create([testCase], runOptionsSchema.parse({ name: "first" })))).ended;
  await db
    .insertInto("audit")
    .values({ at: Date.now(), action: "open_turn", subject: turnId, actor: "admin", address: "" })
    .execute();
  await storedSecret(db, "admin_token");
  await turns.record(turnRecord(), "anonymous");
}

/** All that a user can read back, as JSON. */
export async function contentsOf({ documents, retriever, semantic, turns, runs, alerts, database: { db } }: App) {
  const collections = await Promise.all(
    ["default", "staff"].map(async (collection) => {
      const scope = { collection, groups: "all" } as const;
      const listed = (await documents.list(scope, { limit: 100 })).documents;
      const chunks = (await Promise.all(listed.map(({ documentId }) => documents.chunks(scope, documentId)))).flat();
      const { retrieval } = await retriever.search("Osprey cafe", { scope, k: 1 });
      const best = Object.fromEntries(retrieval.stages.map(({ name, hits }) => [name, hits[0]?.documentId]));
      const vectors = await semantic.dense?.vectors(
        collection,
        chunks.map(({ id }) => id),
      );
      const open = (await documents.list({ collection, groups: [] }, { limit: 100 })).total;
      return { listed, chunks, open, keywordHit: best.keyword, denseHit: best.dense, vectorCount: vectors?.size };
    }),
  );
  const turnIds = (await db.selectFrom("turns").select("id").execute()).map(({ id }) => id).sort();
  const contents = {
    collections,
    turns: await Promise.all(turnIds.map(async (id) => ({ ...(await turns.get(id)), owner: await turns.ownerOf(id) }))),
    run: await runs.detail("first"),
    cases: await regressionCases(db),
    alerts: (await alerts.list()).alerts,
    audit: await db.selectFrom("audit").selectAll().execute(),
    adminToken: await storedSecret(db, "admin_token"),
  };
  return JSON.parse(JSON.stringify(contents));
}
