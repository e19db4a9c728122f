import { MINUTE_MS } from "../common/units.js";
import type {
  Agreement,
  CorpusMap,
  Facets,
  Gaps,
  Overview,
  TrafficQuery,
  TurnList,
  TurnQuery,
} from "../contract/monitor.js";
import { messageOf } from "../errors.js";
import type { Evaluator } from "../eval/sample.js";
import type { Log } from "../log.js";
import type { SemanticSearch } from "../retrieval/types.js";
import type { Settings } from "../settings/index.js";
import type { Database } from "../store/database.js";
import { readAgreement } from "./agreement.js";
import { type ChangeWatcher, createChangeWatcher } from "./changes.js";
import { readGaps } from "./gaps/gaps.js";
import { createMapMaker } from "./map/corpus-map.js";
import { readFacets } from "./overview/facets.js";
import { readOverview } from "./overview/overview.js";
import { createTallyStore } from "./overview/tally-store.js";
import { listTurns } from "./turn-list.js";

const TALLY_EVERY_MS = 5 * MINUTE_MS;

/** All that the dashboard reads. */
export interface Monitor extends ChangeWatcher {
  overview(query: TrafficQuery): Promise<Overview>;
  facets(): Promise<Facets>;
  agreement(query: TrafficQuery): Promise<Agreement>;
  turns(query: TurnQuery): Promise<TurnList>;
  gaps(query: TrafficQuery): Promise<Gaps>;
  map(query: TrafficQuery): Promise<CorpusMap>;
  /** Keeps the stored totals nearly current, so that an overview has little left to count. */
  start(): void;
  close(): Promise<void>;
}

interface Dependencies {
  settings: Settings;
  log: Log;
  database: Database;
  semantic: SemanticSearch;
  evaluator: Pick<Evaluator, "thresholds">;
}

export function createMonitor({ settings, log, database, semantic, evaluator }: Dependencies): Monitor {
  const { db } = database;
  const closing = new AbortController();
  const totals = createTallyStore(db, closing.signal);
  const maps = createMapMaker(db, semantic, closing.signal);
  const sources = { db, totals, thresholds: evaluator.thresholds, prices: settings.dashboard.prices };
  let timer: NodeJS.Timeout | undefined;
  let tallying: Promise<void> | undefined;

  function tally(): void {
    tallying = totals.refresh().catch((error: unknown) => {
      log.warn({ error: messageOf(error) }, "Could not bring the dashboard's totals up to date");
    });
  }

  return {
    ...createChangeWatcher(db, log),
    overview: (query) => readOverview(sources, query),
    facets: () => readFacets(db, totals),
    agreement: (query) => readAgreement(db, query),
    turns: (query) => listTurns(database, query),
    gaps: (query) => readGaps(db, query),
    map: maps.read,
    start(): void {
      timer ??= setInterval(tally, TALLY_EVERY_MS).unref();
      tally();
    },
    async close(): Promise<void> {
      clearInterval(timer);
      closing.abort();
      await Promise.all([tallying, maps.idle()]);
    },
  };
}
