import type { Facets } from "../../contract/monitor.js";
import type { Db } from "../../store/database.js";
import type { TallyStore } from "./tally-store.js";

/** The values that the filters can take. */
export async function readFacets(db: Db, totals: TallyStore): Promise<Facets> {
  const [segments, stocked] = await Promise.all([
    totals.segments(),
    db
      .selectFrom("collections")
      .select("name")
      .where(({ exists, selectFrom }) =>
        exists(selectFrom("documents").select("id").whereRef("collection", "=", "collections.name")),
      )
      .execute(),
  ]);
  const distinct = (values: (string | null)[]): string[] =>
    [...new Set(values.filter((value) => value !== null))].sort();
  return {
    collections: distinct([...segments.map((segment) => segment.collection), ...stocked.map(({ name }) => name)]),
    models: distinct(segments.map((segment) => segment.model)),
    promptVersions: distinct(segments.map((segment) => segment.promptVersion)),
  };
}
