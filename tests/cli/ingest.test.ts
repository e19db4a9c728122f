import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fixture, stored } from "../ingest/support.js";
import { folderOf, testApp } from "../support/app.js";
import { runCli, startCli } from "../support/cli.js";
import { emptyStore } from "../support/database.js";

test("prints only the report, and exits with 1 where a file failed and 2 where a path is wrong", async () => {
  const cwd = folderOf({
    "docs/a.pdf": fixture("chromium.pdf"),
    "docs/b.pdf": "%PDF-1.4",
    "docs/c.pptx": "PK\x03\x04",
  });
  const options = { env: await emptyStore(), cwd };
  const { code, stdout } = await runCli(["ingest", "docs", "--json"], options);
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ added: 1, failed: [{ path: "docs/b.pdf" }, { path: "docs/c.pptx" }] });
  expect(await runCli(["ingest", "dosc"], options)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"dosc"'),
  });
});

test("--groups, --no-groups and --remove work beside a running app", async () => {
  const env = await emptyStore();
  const [app, folder] = [await testApp(env), folderOf({ "a.md": "A" })];
  const ingest = async (...flags: string[]) => {
    expect(await runCli(["ingest", folder, "--collection", "staff", ...flags], { env })).toMatchObject({ code: 0 });
    return Promise.all([[], ["hr"]].map(async (groups) => Object.keys(await stored(app, groups, "staff")).length));
  };
  expect(await ingest("--groups", "hr,legal", "--groups", "board")).toEqual([0, 1]);
  expect(await ingest()).toEqual([0, 1]);
  expect(await ingest("--no-groups")).toEqual([1, 1]);
  expect(await ingest("--remove")).toEqual([0, 0]);
});

test("--watch reports each sync, and ends cleanly on Ctrl-C", async () => {
  const folder = folderOf({ "a.md": "A" });
  const { child, output, exited } = startCli(["ingest", folder, "--watch"], { env: await emptyStore() });
  await expect.poll(() => output.stdout, { timeout: 30_000 }).toContain("1 added");
  writeFileSync(join(folder, "a.md"), "Edited");
  await expect.poll(() => output.stdout, { timeout: 30_000 }).toContain("1 updated");
  child.kill("SIGINT");
  expect((await exited).code).toBe(0);
});
