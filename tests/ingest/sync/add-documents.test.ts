import { Document } from "@langchain/core/documents";
import { expect, test } from "vitest";
import { testApp } from "../../support/app.js";
import { EVERYTHING, stored } from "../support.js";

test("documents are added once, replaced by id, and restricted by their metadata", async () => {
  const app = await testApp();
  const documents = (text: string) => [
    new Document({ id: "pay", pageContent: text, metadata: { title: "Pay", groups: ["hr"] } }),
    new Document({ pageContent: "Nameless" }),
  ];
  expect(await app.ingestor.add(documents("Old"))).toMatchObject({ added: 2 });
  expect(await app.ingestor.add(documents("New"))).toMatchObject({ added: 0, updated: 1, unchanged: 1 });
  expect((await stored(app)).pay).toBe("New");
  expect(Object.values(await stored(app, []))).toEqual(["Nameless"]);
});

test("a loader's pages become one document, unless their groups differ", async () => {
  const app = await testApp();
  const page = (source: string, pageNumber: number, more = {}) =>
    new Document({ pageContent: `Page ${pageNumber}`, metadata: { source, loc: { pageNumber }, ...more } });
  const pages = [page("a.pdf", 1), page("a.pdf", 3), page("b.pdf", 1), page("b.pdf", 2, { groups: ["hr"] })];
  await app.ingestor.add({ load: async () => pages });
  expect(await app.documents.chunks(EVERYTHING, "a.pdf")).toMatchObject([{ page: 1, title: "a" }, { page: 3 }]);
  expect(await stored(app, [])).toEqual({ "a.pdf": "Page 1\nPage 3", "b.pdf#1": "Page 1" });
});
