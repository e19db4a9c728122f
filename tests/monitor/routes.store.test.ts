import { describe, expect, it } from "vitest";
import { monitorRoutes } from "../../src/http/routes/monitor.js";
import { readEvents } from "../../web/shared/event-reader.js";
import { testApp, testServer } from "../support/app.js";
import { emptyStore } from "../support/database.js";
import { addTurn, scored } from "../support/traffic.js";

describe("the dashboard's routes", () => {
  it("need the admin token, and answer in the shapes that they declare", async () => {
    const { app, request, json } = await testServer({ PLUMBLINE_WORKER: "false" });
    await addTurn(app, { scores: { faithfulness: scored(0.5) }, cause: "not_in_documents", faithful: true });
    for (const { path, response } of monitorRoutes(app)) {
      expect((await request("GET", path, undefined, {})).status, path).toBe(401);
      if (response) expect(response.safeParse(await json("GET", path)).error, path).toBeUndefined();
    }
  });

  it("name a wrong filter", async () => {
    const { json } = await testServer();
    await expect(json("GET", "/api/monitor/overview?range=week")).rejects.toThrow(/400.*range/);
  });

  it("announce another process's changes, and end the stream on shutdown", async () => {
    const store = await emptyStore();
    const server = await testServer({ ...store, PLUMBLINE_WORKER: "false" });
    const other = await testApp(store);
    const events = readEvents(await server.request("GET", "/api/monitor/events"));
    const nextChange = async () => expect((await events.next()).value).toMatchObject({ event: "change" });
    await nextChange();

    const turnId = await addTurn(other, { hoursAgo: 5 });
    await nextChange();
    await other.turns.rate(turnId, { rating: "up" });
    await nextChange();
    await other.ingestor.upload({ name: "leave.md", bytes: Buffer.from("Take 28 days.") }, { collection: "default" });
    await nextChange();

    await server.close();
    for await (const { event } of events) expect(event).toBe("change");
  });
});
