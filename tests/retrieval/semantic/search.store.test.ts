import { describe, expect, it } from "vitest";
import type { Filter } from "../../../src/contract/filter.js";
import { ADMIN, putDocuments, VISITOR } from "../../support/documents.js";
import { embedWords } from "../../support/fake-cohere.js";
import { cosine } from "../../support/fake-service.js";
import { HOMES, numbered, testDense } from "../../support/semantic.js";

const TOPICS = [
  { title: "Parking", text: "Leave your car behind the depot." },
  { title: "Sickness", text: "See a doctor after three days." },
  { title: "Leave", text: "Book your holiday in the portal." },
];

const DESCRIBED = [
  { title: "A", date: "2024-03-01", metadata: { team: "ops", level: 1, live: true, tags: ["x", "y"] } },
  { title: "B", date: "2024-03-01T18:30:00Z", metadata: { team: "sales", level: 2.5, live: false, tags: ["y"] } },
  { title: "C", date: "2025-01-10", metadata: { level: "1", audits: ["2020-01-01", "2030-01-01"], "$odd key": "é" } },
  { title: "D", metadata: {} },
].map((document) => ({ ...document, text: "same words" }));

const FILTERS: [Filter, string][] = [
  [{ team: "ops" }, "A"],
  [{ level: 1 }, "A"],
  [{ level: "1" }, "C"],
  [{ live: false }, "B"],
  [{ tags: "y" }, "AB"],
  [{ "$odd key": "é" }, "C"],
  [{ team: { $ne: "ops" } }, "BCD"],
  [{ tags: { $ne: "x" } }, "BCD"],
  [{ team: { $in: ["ops", "sales", true] } }, "AB"],
  [{ team: { $in: [] } }, ""],
  [{ team: {} }, "ABCD"],
  [{ level: { $gte: 1, $lt: 2.5 } }, "A"],
  [{ level: { $gt: 0 } }, "AB"],
  [{ date: { $lte: "2024-03-01" } }, "AB"],
  [{ date: { $gt: "2024-03-01" } }, "C"],
  [{ date: { $gte: "2024-03-01T19:00:00+02:00" } }, "BC"],
  [{ date: { $gt: 0 } }, ""],
  [{ audits: { $gt: "2029-01-01" } }, "C"],
  [{ audits: { $lt: "2021-01-01" } }, "C"],
  [{ audits: { $gt: "2031-01-01" } }, ""],
  [{ tags: "y", live: true }, "A"],
];

describe.each(HOMES)("dense search in %s", (home) => {
  it("ranks by meaning, with the cosine as the score", async () => {
    const { put, find, dense } = await testDense(home);
    await put(TOPICS);

    expect(await find("physician", { k: 1 })).toEqual(["Sickness"]);
    const hits = await dense.search("automobile", { scope: ADMIN, k: 10 });
    const expected = TOPICS.map(({ title, text }) =>
      cosine(embedWords("car", 256), embedWords(`${title} ${text}`, 256)),
    );
    expect(hits.map(({ score }) => score)).toEqual(expected.sort((a, b) => b - a).map((n) => expect.closeTo(n, 4)));
  });

  it("finds nothing, and asks no provider, in an empty store", async () => {
    const { dense, find, cohere, pinecone } = await testDense(home);
    await dense.sync();
    expect(await find("anything")).toEqual([]);
    expect([...cohere.requests, ...pinecone.requests]).toEqual([]);
  });

  it("keeps collections apart", async () => {
    const { put, find } = await testDense(home);
    await put([TOPICS[0]!, { ...TOPICS[1]!, collection: "hr" }]);

    expect(await find("doctor")).toEqual(["Parking"]);
    expect(await find("car", { scope: { collection: "hr", groups: "all" } })).toEqual(["Sickness"]);
    expect(await find("car", { scope: { collection: "other", groups: "all" } })).toEqual([]);
  });

  it("applies scope and filter before ranking, however many nearer passages they hide", async () => {
    const { put, find, pinecone } = await testDense(home);
    const hidden = numbered(1100, () => ({ text: "salary bands", groups: ["hr", "open"], metadata: { team: "hr" } }));
    await put([...hidden, { title: "Canteen", text: "Lunch is at noon.", metadata: { team: "all" } }]);

    expect(await find("salary bands", { scope: VISITOR, k: 1 })).toEqual(["Canteen"]);
    expect(await find("salary bands", { scope: { ...VISITOR, groups: ["ops"] }, k: 1 })).toEqual(["Canteen"]);
    expect(await find("salary bands", { filter: { team: "all" }, k: 1 })).toEqual(["Canteen"]);
    expect((await find("salary bands", { scope: { ...VISITOR, groups: ["hr"] }, k: 1 }))[0]).toMatch(/^Note/);
    expect(pinecone.sent("/query")).toHaveLength(home === "Pinecone" ? 4 : 0);
  });

  it("finds the nearest among more passages than its shortlist holds", async () => {
    const { put, find } = await testDense(home);
    await put(numbered(1500));
    for (const n of [0, 750, 1499]) expect(await find(`word${n}`, { k: 1 })).toEqual([`Note ${n}`]);
  });

  it("filters as keyword search does", async () => {
    const { put, find, pinecone } = await testDense(home);
    await put(DESCRIBED);
    for (const [filter, titles] of FILTERS) {
      // With no room to spare, a store that let a wrong record through would have to ask again.
      const found = await find("same words", { filter, k: titles.length || 1 });
      expect(found.sort().join(""), JSON.stringify(filter)).toBe(titles);
    }
    expect(pinecone.sent("/query")).toHaveLength(home === "Pinecone" ? FILTERS.length : 0);
  });

  it("scopes and filters a document with a vast amount of metadata", async () => {
    const { put, find } = await testDense(home);
    const parts = Array.from({ length: 4000 }, (_, n) => `part-${n}`);
    await put([{ title: "Catalogue", text: "parts", metadata: { parts }, groups: ["stores"] }, TOPICS[0]!]);

    expect(await find("parts", { filter: { parts: "part-3999" } })).toEqual(["Catalogue"]);
    expect(await find("parts", { filter: { parts: "part-4000" } })).toEqual([]);
    expect(await find("parts", { scope: VISITOR, k: 1 })).toEqual(["Parking"]);
  });

  it("drops a deleted or newly restricted document at once, before any sync", async () => {
    const { put, find, documents } = await testDense(home);
    await put(TOPICS);
    await documents.removeDocument("default", "Parking");
    await putDocuments(documents, [{ ...TOPICS[1]!, groups: ["hr"] }]);

    expect(await find("car doctor", { scope: VISITOR, k: 1 })).toEqual(["Leave"]);
  });

  it("hands out the stored vectors of one collection's chunks", async () => {
    const { put, dense } = await testDense(home);
    await put(TOPICS);
    const { id } = (await dense.search("car", { scope: ADMIN, k: 1 }))[0]!;

    const vectors = await dense.vectors("default", [id, 999]);
    expect([...vectors.keys()]).toEqual([id]);
    expect(cosine(vectors.get(id)!, embedWords(`Parking ${TOPICS[0]!.text}`, 256))).toBeCloseTo(1, 5);
    expect((await dense.vectors("hr", [id])).size).toBe(0);
  });
});
