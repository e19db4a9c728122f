import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOf, testApp } from "../../support/app.js";
import { stored } from "../support.js";

test("a folder's groups apply to unchanged files, last through later syncs, and cover new files", async () => {
  const app = await testApp();
  const folder = folderOf({ "a.md": "A" });
  await app.ingestor.sync([folder]);
  expect(await app.ingestor.sync([folder], { groups: ["hr"] })).toMatchObject({ updated: 1 });
  writeFileSync(join(folder, "b.md"), "B");
  await app.ingestor.sync([folder]);
  await app.ingestor.sync([join(folder, "a.md")]);
  expect([await stored(app, []), await stored(app, ["hr"])]).toEqual([{}, { "a.md": "A", "b.md": "B" }]);

  await app.ingestor.sync([folder], { groups: [] });
  expect(await stored(app, [])).toEqual({ "a.md": "A", "b.md": "B" });
});

test("a wider folder's groups open neither a restricted page nor a restricted folder inside it", async () => {
  const app = await testApp();
  const top = folderOf({ "a.md": "---\ngroups: []\n---\nA", "pay.md": "---\ngroups: [hr]\n---\nPay", "hr/b.md": "B" });
  await app.ingestor.sync([join(top, "hr")], { groups: ["hr"] });
  const { warnings } = await app.ingestor.sync([top], { groups: ["staff"] });
  expect(warnings).toMatchObject([{ reason: "it keeps the groups that it was given on its own: hr" }]);
  expect([await stored(app, []), await stored(app, ["staff"])]).toEqual([{}, { "a.md": "A" }]);
  expect(await stored(app, ["hr"])).toEqual({ "pay.md": "Pay", "hr/b.md": "B" });
});

test("renaming a restricted folder does not publish it", async () => {
  const app = await testApp();
  const top = folderOf({ "hr/pay.md": "Pay" });
  await app.ingestor.sync([join(top, "hr")], { groups: ["hr"] });
  renameSync(join(top, "hr"), join(top, "people"));
  await expect(app.ingestor.sync([top])).rejects.toThrow("ingest its new place with --groups hr");
  await app.ingestor.sync([join(top, "people")], { groups: ["hr"] });
  await app.ingestor.sync([top]);
  expect([await stored(app, []), await stored(app, ["hr"])]).toEqual([{}, { "people/pay.md": "Pay" }]);
});

test("an edit that breaks the front matter leaves the restricted version, and says that new groups missed it", async () => {
  const app = await testApp();
  const folder = folderOf({ "pay.md": "---\ngroups: [hr]\n---\nOld" });
  await app.ingestor.sync([folder]);
  writeFileSync(join(folder, "pay.md"), "---\ngroups: [hr\n---\nNew");
  expect(await app.ingestor.sync([folder], { groups: ["board"] })).toMatchObject({
    failed: [{ reason: expect.stringContaining("not valid YAML on line 2") }],
    warnings: [{ reason: expect.stringContaining("keeps its earlier groups") }],
  });
  expect([await stored(app, []), await stored(app, ["hr"])]).toEqual([{}, { "pay.md": "Old" }]);
});

test("an empty group name, as an unset shell variable gives, is refused", async () => {
  const app = await testApp();
  await expect(app.ingestor.sync([folderOf({ "a.md": "A" })], { groups: [""] })).rejects.toThrow("list of names");
});
