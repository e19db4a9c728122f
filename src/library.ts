import type { BaseCallbackHandler } from "@langchain/core/callbacks/base";
import { createApp } from "./app.js";
import { type Caller, userOwner } from "./chat/caller.js";
import { replyOf } from "./chat/chat.js";
import { parse } from "./common/parse.js";
import type { ChatEvent, ChatRequest, Reply } from "./contract/chat.js";
import { type EvaluateRequest, evaluateRequestSchema } from "./contract/evaluate.js";
import type { Passage } from "./contract/passage.js";
import { DEFAULT_COLLECTION } from "./contract/scope.js";
import type { Scores } from "./contract/score.js";
import { type SearchRequest, searchRequestSchema } from "./contract/search.js";
import type { Turn } from "./contract/turn.js";
import { NotFoundError } from "./errors.js";
import { evaluateRequest } from "./eval/evaluate-request.js";
import type { CustomMetric } from "./eval/metrics/custom.js";
import type { RunningServer } from "./http/server.js";
import type { IngestOptions } from "./ingest/ingestor.js";
import type { IngestReport } from "./ingest/report.js";
import type { DocumentsOrLoader } from "./ingest/sync/add-documents.js";
import { loadSettings } from "./settings/load.js";

export interface PlumblineOptions {
  /** Variables as they would stand in the environment, which they override. */
  settings?: Record<string, string | undefined>;
  metrics?: CustomMetric[];
}

export interface Access {
  /** The access groups to read as. By default none, so only unrestricted documents are seen. */
  groups?: string[] | "all";
  signal?: AbortSignal;
}

export interface AskOptions extends Omit<ChatRequest, "message">, Access {
  /** Your id for the person asking. Only they can continue the conversation. */
  user?: string;
  onEvent?: (event: ChatEvent) => void;
}

export interface SearchOptions extends Omit<SearchRequest, "query">, Access {}

export interface Plumbline {
  /** Makes the index match these files and folders. */
  ingest(paths: string | string[], options?: IngestOptions): Promise<IngestReport>;
  /** Indexes LangChain documents, or what a LangChain loader loads. */
  add(documents: DocumentsOrLoader, options?: IngestOptions): Promise<IngestReport>;
  /** One turn. It is stored, and scored in the background. */
  ask(question: string, options?: AskOptions): Promise<Reply>;
  /** One retrieval pass. */
  search(query: string, options?: SearchOptions): Promise<Passage[]>;
  /** A stored turn, once it has its scores. */
  turn(turnId: string): Promise<Turn>;
  /** Scores an answer from any system, and stores no turn. */
  evaluate(request: EvaluateRequest, options?: { signal?: AbortSignal }): Promise<Scores>;
  /** For your own LangChain or LangGraph app: each run becomes a turn, scored and shown on the dashboard. */
  callbackHandler(): BaseCallbackHandler;
  serve(address?: { port?: number; host?: string }): Promise<RunningServer>;
  /** Scores the turns that are waiting. */
  flush(): Promise<void>;
  /** Turns that are not yet scored stay queued for the next process. */
  close(): Promise<void>;
}

function callerOf({ groups = [], user, collection = DEFAULT_COLLECTION }: AskOptions): Caller {
  const admin = groups === "all";
  return {
    admin,
    owner: user === undefined ? "library" : userOwner(user),
    groups: admin ? [] : groups,
    collections: [collection],
  };
}

/** Opens the store that the settings name, and scores its turns in the background until `close`. */
export async function openPlumbline({ settings, metrics }: PlumblineOptions = {}): Promise<Plumbline> {
  const { createObserver } = await import("./eval/capture/observer.js");
  const app = await createApp(loadSettings(settings), { metrics });
  app.background.start({ score: app.settings.server.worker });
  const servers: RunningServer[] = [];

  return {
    ingest: (paths, options) => app.ingestor.sync([paths].flat(), options),
    add: app.ingestor.add,

    async ask(message, options = {}): Promise<Reply> {
      const { signal, onEvent } = options;
      return replyOf(await app.chat.ask({ ...options, message }, { caller: callerOf(options), signal, onEvent }));
    },

    async search(text, { groups = [], signal, ...options } = {}): Promise<Passage[]> {
      const { query, k, collection, filter } = parse(searchRequestSchema, { ...options, query: text });
      return (await app.retriever.search(query, { scope: { collection, groups }, k, filter, signal })).passages;
    },

    async turn(turnId): Promise<Turn> {
      await app.worker.score(turnId);
      const turn = await app.turns.get(turnId);
      if (!turn) throw new NotFoundError(`There is no turn ${turnId}.`);
      return turn;
    },

    evaluate: async (request, options) =>
      evaluateRequest(app.evaluator, parse(evaluateRequestSchema, request), options?.signal),

    callbackHandler: () => createObserver({ record: (turn) => app.journal.record(turn, "library") }),

    async serve(address): Promise<RunningServer> {
      const server = await (await import("./http/server.js")).startServer(app, address);
      servers.push(server);
      return server;
    },

    flush: () => app.worker.drain(),

    async close(): Promise<void> {
      await Promise.all(servers.map((server) => server.close()));
      await app.close();
    },
  };
}
