import type { Db } from "./database.js";

/** A file or folder that was named to `ingest`, with the access groups that were last given for it. */
export interface Root {
  path: string;
  groups?: string[];
}

export async function listRoots(db: Db, collection: string): Promise<Root[]> {
  const rows = await db.selectFrom("roots").selectAll().where("collection", "=", collection).execute();
  return rows.map(({ path, groups }) => ({ path, groups: groups === null ? undefined : JSON.parse(groups) }));
}

/** A root that comes without groups keeps those it has. */
export async function saveRoot(db: Db, collection: string, root: Root): Promise<void> {
  const groups = root.groups ? JSON.stringify(root.groups) : null;
  await db
    .insertInto("roots")
    .values({ collection, path: root.path, groups })
    .onConflict((conflict) => {
      const existing = conflict.columns(["collection", "path"]);
      return root.groups ? existing.doUpdateSet({ groups }) : existing.doNothing();
    })
    .execute();
}

export async function removeRoot(db: Db, collection: string, path: string): Promise<void> {
  await db.deleteFrom("roots").where("collection", "=", collection).where("path", "=", path).execute();
}
