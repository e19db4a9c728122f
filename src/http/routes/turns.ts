import { z } from "zod";
import type { App } from "../../app.js";
import { type Turn, turnSchema } from "../../contract/turn.js";
import { NotFoundError } from "../../errors.js";
import { audit } from "../audit.js";
import { type Route, route } from "../route.js";

const noSuchTurn = (id: string): Error => new NotFoundError(`There is no turn ${id}.`);

export function turnRoutes({ turns, background, database }: App): Route[] {
  return [
    route({
      method: "get",
      path: "/api/turns/:id",
      access: "admin",
      summary: "A turn with its trace and scores. Opening it is recorded in the audit log",
      response: turnSchema,
      async handle({ param, request }): Promise<Turn> {
        const turn = await turns.get(param("id"));
        if (!turn) throw noSuchTurn(param("id"));
        await audit(database.db, request, "open_turn", turn.turnId);
        return turn;
      },
    }),
    route({
      method: "put",
      path: "/api/turns/:id/label",
      access: "admin",
      summary: "Give your own verdict on a turn's faithfulness, or take it back with null",
      body: z.object({ faithful: z.boolean().nullable() }),
      async handle({ param, body }): Promise<void> {
        if (!(await turns.label(param("id"), body.faithful))) throw noSuchTurn(param("id"));
      },
    }),
    route({
      method: "post",
      path: "/api/turns/:id/rescore",
      access: "admin",
      summary: "Queue a turn to be scored again",
      async handle({ param }): Promise<void> {
        if (!(await turns.rescore(param("id")))) throw noSuchTurn(param("id"));
        background.wake();
      },
    }),
  ];
}
