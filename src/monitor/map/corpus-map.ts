import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import type { CorpusMap, TrafficQuery } from "../../contract/monitor.js";
import { DEFAULT_COLLECTION } from "../../contract/scope.js";
import { messageOf } from "../../errors.js";
import { packageFile } from "../../package-files.js";
import type { SemanticSearch } from "../../retrieval/types.js";
import type { Db } from "../../store/database.js";
import type { LayoutInput, Position } from "./layout.js";
import { type MapSample, sampleForMap } from "./sample.js";

const FEWEST_POINTS = 10;
/** A map is kept this long before new turns redraw it, since every redrawing moves the points. */
const KEPT_MS = 60_000;

interface Entry {
  map: CorpusMap;
  /** Which passages and questions the map shows. */
  contents?: string;
  expiresAt: number;
}

export interface MapMaker {
  /** Answers at once with the last map for these filters, and has a new one made where that is due. */
  read(query: TrafficQuery): Promise<CorpusMap>;
  /** Resolves when no map is being made. */
  idle(): Promise<void>;
}

export function createMapMaker(db: Db, semantic: SemanticSearch, signal: AbortSignal): MapMaker {
  const entries = new LRUCache<string, Entry>({ max: 20 });
  // Embedding costs money, so a question is embedded once, however often it is drawn.
  const embedded = new LRUCache<string, number[]>({ max: 2000 });
  const oneAtATime = pLimit(1);

  /** Undefined where search has no embeddings, or has yet to make some of these. */
  async function embeddingsOf({ passages, questions }: MapSample, collection: string): Promise<number[][] | undefined> {
    const { dense, embedder } = semantic;
    if (!dense || !embedder) return undefined;
    const ids = passages.map(({ id }) => id);
    const stored = await dense.vectors(collection, ids);
    if (stored.size < ids.length) return undefined;
    const texts = questions.map(({ label }) => label);
    const fresh = [...new Set(texts)].filter((text) => !embedded.get(text));
    const vectors = fresh.length > 0 ? await embedder.embed(fresh, "query", signal) : [];
    for (const [place, text] of fresh.entries()) embedded.set(text, vectors[place]);
    return [...ids.map((id) => stored.get(id) ?? []), ...texts.map((text) => embedded.get(text) ?? [])];
  }

  async function redraw(entry: Entry, query: TrafficQuery): Promise<Entry> {
    signal.throwIfAborted();
    const { collection } = entry.map;
    const sample = await sampleForMap(db, { ...query, collection });
    const { passages, questions } = sample;
    if (passages.length + questions.length < FEWEST_POINTS)
      return { map: blank(collection, "too_small"), expiresAt: 0 };
    const expiresAt = Date.now() + KEPT_MS;
    const contents = [...passages.map(({ id }) => id), ...questions.map(({ turnId }) => turnId)].join();
    if (contents === entry.contents) return { ...entry, expiresAt };

    const vectors = await embeddingsOf(sample, collection);
    const texts = [...passages.map(({ text }) => text), ...questions.map(({ label }) => label)];
    const positions = await layOutInThread(vectors ? { vectors } : { texts }, signal);
    const at = (place: number): Position => positions[place] ?? { x: 0, y: 0 };
    const map: CorpusMap = {
      ...blank(collection, "ready"),
      basis: vectors ? "embeddings" : "terms",
      passages: passages.map(({ documentId, label }, place) => ({ ...at(place), documentId, label })),
      questions: questions.map((question, place) => ({ ...at(passages.length + place), ...question, score: null })),
    };
    return { map, contents, expiresAt };
  }

  return {
    async read(query): Promise<CorpusMap> {
      const collection = query.collection ?? (await firstCollection(db));
      const key = JSON.stringify([collection, query.range, query.model, query.promptVersion]);
      const entry = entries.get(key) ?? { map: blank(collection, "computing"), expiresAt: 0 };
      if (entry.expiresAt <= Date.now()) {
        entries.set(key, { ...entry, expiresAt: Number.POSITIVE_INFINITY });
        void oneAtATime(async () => {
          const next = await redraw(entry, query).catch((error: unknown) => ({
            map: { ...blank(collection, "failed"), error: messageOf(error) },
            expiresAt: Date.now() + KEPT_MS,
          }));
          entries.set(key, next);
        });
      }
      return withScores(db, entry.map);
    },
    idle: () => oneAtATime(() => {}),
  };
}

function blank(collection: string, status: CorpusMap["status"]): CorpusMap {
  return { status, collection, passages: [], questions: [] };
}

/** The default collection, unless it has never held a document and another has. */
async function firstCollection(db: Db): Promise<string> {
  const names = (await db.selectFrom("collections").select("name").orderBy("name").execute()).map(({ name }) => name);
  return names.find((name) => name === DEFAULT_COLLECTION) ?? names[0] ?? DEFAULT_COLLECTION;
}

async function layOutInThread(workerData: LayoutInput, signal: AbortSignal): Promise<Position[]> {
  const thread = new Worker(packageFile("dist/src/monitor/map/layout-thread.js"), { workerData, execArgv: [] });
  try {
    const [positions] = await once(thread, "message", { signal });
    return positions;
  } finally {
    await thread.terminate();
  }
}

/** Scores are read afresh, so colours are live, and a deleted turn leaves the map at once. */
async function withScores(db: Db, map: CorpusMap): Promise<CorpusMap> {
  if (map.questions.length === 0) return map;
  const ids = map.questions.map(({ turnId }) => turnId);
  const rows = await db.selectFrom("turns").select(["id", "worst_score"]).where("id", "in", ids).execute();
  const scores = new Map(rows.map((row) => [row.id, row.worst_score]));
  const questions = map.questions.flatMap((question) => {
    const score = scores.get(question.turnId);
    return score === undefined ? [] : [{ ...question, score }];
  });
  return { ...map, questions };
}
