import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { walk } from "../../../src/ingest/sync/walk.js";
import { folderOf } from "../../support/app.js";

const withFiles = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));

async function found(root: string) {
  const entries = [];
  for await (const { path, kind } of walk(root, join(root, "store"))) entries.push(`${kind} ${relative(root, path)}`);
  return entries;
}

test("skips hidden files, dependencies, lock files and the data folder", async () => {
  const skipped = [".env", ".git/a.md", "sub/.env.md", "node_modules/x/a.md", "~$a.docx", "store/a.md"];
  expect(await found(folderOf(withFiles("a.md", ...skipped)))).toEqual(["file a.md"]);
});

test("obeys .gitignore files inside the folder and above it, but reads an ignored folder that is asked for", async () => {
  const repository = folderOf({
    ...withFiles(".git/HEAD", "docs/a.md", "docs/a.tmp.md", "docs/build/b.md", "docs/sub/keep.tmp.md", "docs/sub/c.md"),
    ".gitignore": "\ufeff*.tmp.md\r\nbuild/\r\n",
    "docs/sub/.gitignore": "!keep.tmp.md\n/c.md\n",
  });
  expect(await found(join(repository, "docs"))).toEqual(["file a.md", "file sub/keep.tmp.md"]);
  expect(await found(join(repository, "docs/build"))).toEqual(["file b.md"]);
});

test("follows no link, whether it leads out or round in a circle", async () => {
  const [folder, outside] = [folderOf({}), folderOf({ "secret.md": "" })];
  symlinkSync(outside, join(folder, "out"));
  symlinkSync(join(outside, "secret.md"), join(folder, "page.md"));
  symlinkSync(folder, join(folder, "self"));
  expect(await found(folder)).toEqual(["link out", "link page.md", "link self"]);
});
