import { join } from "node:path";
import { expect, test } from "vitest";
import { handbookServer, testServer } from "../support/app.js";
import { runCli } from "../support/cli.js";
import { emptyStore, scratchFolder } from "../support/database.js";

test("a backup taken beside a running server opens as a store, and is never overwritten", async () => {
  const env = await emptyStore();
  const { turnId } = await (await handbookServer(env)).chat("Who leads Project Osprey?");
  const folder = join(scratchFolder(), "it's monday");
  expect((await runCli(["backup", folder], { env })).code).toBe(0);
  expect(await runCli(["backup", folder], { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("exists already"),
  });

  const restored = await testServer({ PLUMBLINE_DATA_DIR: folder });
  expect((await restored.scored(turnId)).answer).toContain("Tamsin Okoro");
  expect((await restored.chat("Who leads Project Osprey?")).outcome).toBe("answered");
});
