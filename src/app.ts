import { type Chat, createChat } from "./chat/chat.js";
import { createJournal, type Journal } from "./chat/journal.js";
import { createEvaluator } from "./eval/evaluator.js";
import type { Evaluator } from "./eval/sample.js";
import { createWorker, type EvaluationWorker } from "./eval/worker.js";
import type { Agent } from "./graph/types.js";
import { createIngestor, type Ingestor } from "./ingest/ingestor.js";
import { lazy } from "./lazy.js";
import { createLog, type Log } from "./log.js";
import { createRetriever } from "./retrieval/retriever.js";
import { createSemanticSearch } from "./retrieval/semantic/semantic-search.js";
import type { Retriever, SemanticSearch } from "./retrieval/types.js";
import type { Settings } from "./settings/index.js";
import type { Database } from "./store/database.js";
import { createDocumentStore, type DocumentStore } from "./store/documents/document-store.js";
import { openDatabase } from "./store/open.js";
import { createTurnStore, type TurnStore } from "./store/turn-store.js";

export interface App {
  settings: Settings;
  log: Log;
  database: Database;
  documents: DocumentStore;
  turns: TurnStore;
  semantic: SemanticSearch;
  retriever: Retriever;
  ingestor: Ingestor;
  /** LangGraph takes half a second to load, which commands that ask nothing are spared. */
  agent(): Promise<Agent>;
  evaluator: Evaluator;
  worker: EvaluationWorker;
  journal: Journal;
  chat: Chat;
  close(): Promise<void>;
}

interface AppOptions {
  log?: Log;
}

/** The one place where parts are chosen and wired. Nothing runs in the background until an edge starts it. */
export async function createApp(settings: Settings, options: AppOptions = {}): Promise<App> {
  const log = options.log ?? createLog(settings.server.logLevel);
  const database = await openDatabase(settings.store);
  const base = { settings, log, database, documents: createDocumentStore(database), turns: createTurnStore(database) };
  const semantic = await createSemanticSearch(base);
  const search = { ...base, semantic, retriever: createRetriever({ ...base, ...semantic }) };

  const agent = lazy(async () => {
    const { createAgent } = await import("./graph/agent.js");
    const { engine } = settings.models;
    const reasoner = engine
      ? await (await import("./graph/model/model-reasoner.js")).createModelReasoner({ ...search, model: engine })
      : (await import("./graph/local/local-reasoner.js")).createLocalReasoner(search);
    return createAgent({ ...search, reasoner });
  });
  const judging = { ...search, evaluator: await createEvaluator(search) };
  const worker = createWorker(judging);
  const journal = await createJournal({ ...base, onRecorded: () => worker.wake() });
  const chat = createChat({ ...base, agent, journal });

  return {
    ...judging,
    ingestor: createIngestor(search),
    agent,
    worker,
    journal,
    chat,
    async close(): Promise<void> {
      await chat.settled();
      await worker.stop();
      await database.close();
    },
  };
}
