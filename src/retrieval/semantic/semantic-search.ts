import type { Log } from "../../log.js";
import type { Settings } from "../../settings/index.js";
import type { Database } from "../../store/database.js";
import type { SemanticSearch } from "../types.js";

export async function createSemanticSearch(_deps: {
  settings: Settings;
  log: Log;
  database: Database;
}): Promise<SemanticSearch> {
  return {};
}
