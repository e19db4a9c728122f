export interface RootTables {
  /** The files and folders that were named to `ingest`. `groups` is a JSON list, or null where none was given. */
  roots: { collection: string; path: string; groups: string | null };
}
