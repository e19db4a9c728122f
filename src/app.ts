import { type Background, createBackground } from "./background/background.js";
import { createThreadedScorer, type OnScored } from "./background/threaded-scorer.js";
import { type Chat, createChat } from "./chat/chat.js";
import { createJournal, type Journal } from "./chat/journal.js";
import { createRedaction } from "./chat/redaction.js";
import { lazy } from "./common/lazy.js";
import { createEvaluator } from "./eval/evaluator.js";
import type { CustomMetric } from "./eval/metrics/custom.js";
import { createRuns, type Runs } from "./eval/runs/runs.js";
import type { Evaluator } from "./eval/sample.js";
import { createWorker, type EvaluationWorker } from "./eval/worker.js";
import type { Agent } from "./graph/types.js";
import { createIngestor, type Ingestor } from "./ingest/ingestor.js";
import { createLog, type Log } from "./log.js";
import { type Alerts, createAlerts } from "./monitor/alerts/alerts.js";
import { createMonitor, type Monitor } from "./monitor/monitor.js";
import { createTelemetry, type Telemetry } from "./monitor/telemetry/telemetry.js";
import { createRetriever } from "./retrieval/retriever.js";
import { createSemanticSearch, type RebuildableSearch } from "./retrieval/semantic/semantic-search.js";
import type { Retriever } from "./retrieval/types.js";
import type { Settings } from "./settings/index.js";
import type { Database } from "./store/database.js";
import { createDocumentStore, type DocumentStore } from "./store/documents/document-store.js";
import { openDatabase } from "./store/open.js";
import { createTurnStore, type TurnStore } from "./store/turn-store.js";

interface Foundation {
  settings: Settings;
  log: Log;
  database: Database;
  documents: DocumentStore;
  turns: TurnStore;
  semantic: RebuildableSearch;
  retriever: Retriever;
}

export interface App extends Foundation {
  ingestor: Ingestor;
  /** LangGraph takes half a second to load, which commands that ask nothing are spared. */
  agent(): Promise<Agent>;
  journal: Journal;
  chat: Chat;
  evaluator: Evaluator;
  worker: EvaluationWorker;
  runs: Runs;
  alerts: Alerts;
  monitor: Monitor;
  telemetry: Telemetry;
  background: Background;
  close(): Promise<void>;
}

export interface AppOptions {
  log?: Log;
  metrics?: CustomMetric[];
  /** Score queued turns off the event loop. Metrics in code cannot cross to a thread. */
  scoreInThread?: boolean;
  /** Hears of each scored turn, in place of telemetry. */
  onScored?: OnScored;
}

/** The one place where parts are chosen and wired. Nothing runs in the background until an edge starts it. */
export async function createApp(settings: Settings, options: AppOptions = {}): Promise<App> {
  const { log = createLog(settings.server.logLevel) } = options;
  const database = await openDatabase(settings.store);
  try {
    const stores = {
      settings,
      log,
      database,
      documents: createDocumentStore(database),
      turns: createTurnStore(database),
    };
    const semantic = await createSemanticSearch(stores);
    return await assemble({ ...stores, semantic, retriever: createRetriever({ ...stores, ...semantic }) }, options);
  } catch (error) {
    await database.close();
    throw error;
  }
}

async function assemble(base: Foundation, { metrics, scoreInThread, ...options }: AppOptions): Promise<App> {
  const agent = lazy(() => loadAgent(base));
  const evaluator = await createEvaluator({ ...base, metrics });
  const telemetry = await createTelemetry(base);
  const redacted = await createRedaction(base.database.db, base.settings.store.redact);
  const parts = { ...base, agent, evaluator, telemetry, redacted };

  const { onScored = telemetry.turnScored } = options;
  const worker = createWorker({ ...parts, onScored: (turn, { scores }) => onScored(turn, scores) });
  const scorer = scoreInThread ? createThreadedScorer(base, onScored) : worker;
  const journal = createJournal({
    ...parts,
    onRecorded(turn): void {
      telemetry.turnRecorded(turn);
      scorer.wake();
    },
  });
  const chat = createChat({ ...parts, journal });
  const runs = createRuns(parts);
  const alerts = await createAlerts(parts);
  const monitor = createMonitor(parts);
  const background = createBackground({ ...parts, scorer, alerts });

  const close = lazy(async () => {
    await Promise.all([chat.settled(), runs.close(), background.stop(), worker.stop(), monitor.close()]);
    await telemetry.close();
    await base.database.close();
  });
  return { ...parts, ingestor: createIngestor(base), journal, chat, worker, runs, alerts, monitor, background, close };
}

async function loadAgent(base: Foundation): Promise<Agent> {
  const { engine } = base.settings.models;
  const reasoner = engine
    ? await (await import("./graph/model/model-reasoner.js")).createModelReasoner({ ...base, model: engine })
    : (await import("./graph/local/local-reasoner.js")).createLocalReasoner(base);
  return (await import("./graph/agent.js")).createAgent({ ...base, reasoner });
}
