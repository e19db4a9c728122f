import { Document } from "@langchain/core/documents";
import { expect, test } from "vitest";
import { backlogOf } from "../../../src/store/backlog.js";
import { runCli } from "../../support/cli.js";
import { emptyStore } from "../../support/database.js";
import { contentsOf, embeddingApp, fillStore } from "../../support/full-store.js";

test("an embedded store is copied whole, unscored turns included, and only into an empty database", async () => {
  const [env, postgres] = [await emptyStore("sqlite"), await emptyStore("postgres")];
  const source = await embeddingApp(env);
  await fillStore(source);
  const manyBatches = Array.from({ length: 1100 }, (_, n) => new Document({ id: `n${n}`, pageContent: `Note ${n}.` }));
  await source.ingestor.add(manyBatches, { collection: "notes" });
  // A server that has only been started on the target leaves it empty enough.
  const target = await embeddingApp(postgres);

  const copy = () => runCli(["copy-store", postgres.PLUMBLINE_DATABASE_URL!], { env });
  expect(await copy()).toMatchObject({ code: 0, stdout: expect.stringContaining("1104 documents and 13 turns") });
  expect(await contentsOf(target)).toEqual(await contentsOf(source));
  expect(await target.database.db.selectFrom("vectors").select("chunk").execute()).toHaveLength(1104);
  await target.worker.drain();
  expect((await backlogOf(target.database.db)).depth).toBe(0);

  expect(await copy()).toMatchObject({ code: 2, stderr: expect.stringContaining("Copy into an empty database") });
  expect(await target.documents.collections()).toEqual(await source.documents.collections());
});
