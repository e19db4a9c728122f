import type { Request } from "express";
import type { Db } from "../store/database.js";

/** Operators share one token, so a proxy that knows who they are may name them in X-Plumbline-Actor. */
export async function audit(db: Db, request: Request, action: string, subject: string): Promise<void> {
  const actor = request.get("x-plumbline-actor")?.slice(0, 200) ?? "admin";
  await db
    .insertInto("audit")
    .values({ at: Date.now(), action, subject, actor, address: request.ip ?? "" })
    .execute();
}
