import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { clientOf, folderOf, SMALL_HANDBOOK } from "../support/app.js";
import { claudeEngine } from "../support/claude.js";
import { startCli } from "../support/cli.js";
import { scratchFolder } from "../support/database.js";

/** What `npm start` runs, in a folder of its own. */
async function npmStart(cwd: string, ...paths: string[]) {
  const { child, output, exited } = startCli([...paths, "--port", "0"], { cwd, script: "dist/server.js" });
  await vi.waitUntil(() => output.stdout.includes("Search"), { timeout: 50_000 });
  const [, url = "", token] = /Dashboard +(\S+)\/dashboard#token=(\S+)/.exec(output.stdout) ?? [];
  const client = clientOf(url);
  const { documents } = await client.json<{ documents: { documentId: string }[] }>("GET", "/api/documents", undefined, {
    authorization: `Bearer ${token}`,
  });
  const stop = () => {
    child.kill("SIGTERM");
    return exited;
  };
  return { ...client, ...output, token, stop, documentIds: documents.map(({ documentId }) => documentId).sort() };
}

test("the first start indexes the samples, which leave when the user brings documents", async () => {
  const home = scratchFolder();
  const first = await npmStart(home);
  expect(first.stdout).toMatch(/Chat +http.*Engine +local.*Judge +local.*Store +SQLite/s);
  expect(first.documentIds).toContain("policies/leave.md");
  expect((await first.request("GET", "/api/status", undefined, {})).status).toBe(401);
  expect((await first.stop()).code).toBe(0);

  const second = await npmStart(home, folderOf(SMALL_HANDBOOK));
  expect(second.documentIds).toEqual(Object.keys(SMALL_HANDBOOK).sort());
  await second.stop();

  const third = await npmStart(home);
  expect([third.documentIds, third.token]).toEqual([second.documentIds, first.token]);
});

test("with a key in .env, even as PowerShell saves it, the same command runs on Claude", async () => {
  const [home, claude] = [scratchFolder(), await claudeEngine()];
  const lines = Object.entries(claude.env).map(([name, value]) => `${name}=${value}\r\n`);
  writeFileSync(join(home, ".env"), `\uFEFF${lines.join("")}`, "utf16le");
  const { stdout, chat } = await npmStart(home);
  expect(stdout).toMatch(/Engine +anthropic:claude-sonnet-5-5/);
  expect(await chat("How much annual leave is there?")).toMatchObject({ engine: "anthropic", outcome: "answered" });
});
