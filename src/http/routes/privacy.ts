import { z } from "zod";
import type { App } from "../../app.js";
import { userOwner } from "../../chat/caller.js";
import { NotFoundError } from "../../errors.js";
import { eraseConversations } from "../../store/conversations.js";
import { audit } from "../audit.js";
import { type Route, route } from "../route.js";

const entrySchema = z.object({
  at: z.iso.datetime(),
  action: z.string(),
  subject: z.string(),
  actor: z.string(),
  address: z.string(),
});

export function privacyRoutes({ database: { db } }: App): Route[] {
  return [
    route({
      method: "delete",
      path: "/api/conversations/:id",
      access: "admin",
      summary: "Delete a conversation with its turns and scores",
      async handle({ param, request }): Promise<void> {
        const id = param("id");
        if (!(await eraseConversations(db, { id }))) throw new NotFoundError(`There is no conversation ${id}.`);
        await audit(db, request, "delete_conversation", id);
      },
    }),
    route({
      method: "delete",
      path: "/api/users/:id",
      access: "admin",
      summary: "Delete every conversation of the user whose tokens have this subject",
      response: z.object({ conversations: z.number() }),
      async handle({ param, request }): Promise<object> {
        const conversations = await eraseConversations(db, { owner: userOwner(param("id")) });
        await audit(db, request, "delete_user", userOwner(param("id")));
        return { conversations };
      },
    }),
    route({
      method: "get",
      path: "/api/audit",
      access: "admin",
      summary: "Who opened or deleted traces, newest first",
      query: z.object({
        subject: z.string().optional(),
        limit: z.coerce.number().int().min(1).max(1000).default(100),
        offset: z.coerce.number().int().min(0).default(0),
      }),
      response: z.object({ entries: z.array(entrySchema) }),
      async handle({ query: { subject, limit, offset } }): Promise<object> {
        const all = db.selectFrom("audit").selectAll().orderBy("at", "desc").limit(limit).offset(offset);
        const rows = await (subject ? all.where("subject", "=", subject) : all).execute();
        return { entries: rows.map((row) => ({ ...row, at: new Date(row.at).toISOString() })) };
      },
    }),
  ];
}
