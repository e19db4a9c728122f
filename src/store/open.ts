import { messageOf, PlumblineError } from "../errors.js";
import type { Settings } from "../settings/index.js";
import type { Database } from "./database.js";

/** Opens the configured store, creating or upgrading it as needed. */
export async function openDatabase({
  dataDir,
  databaseUrl,
}: Pick<Settings["store"], "dataDir" | "databaseUrl">): Promise<Database> {
  try {
    if (databaseUrl) return await (await import("./postgres/open.js")).openPostgres(databaseUrl);
    return await (await import("./sqlite/open.js")).openSqlite(dataDir);
  } catch (error) {
    if (error instanceof PlumblineError) throw error;
    const [what, setting] = databaseUrl
      ? ["PostgreSQL", "PLUMBLINE_DATABASE_URL"]
      : [`the store in ${dataDir}`, "PLUMBLINE_DATA_DIR"];
    throw new PlumblineError("store_unavailable", `Cannot open ${what}: ${messageOf(error)}. Check ${setting}.`, {
      cause: error,
    });
  }
}
