import { describe, expect, it } from "vitest";
import { createDocumentStore } from "../../src/store/documents/document-store.js";
import { ADMIN, putDocuments, type SmallDocument, testDocuments, VISITOR } from "../support/documents.js";

const NOTES: SmallDocument[] = [
  { title: "Timeouts", text: "ERR_4471 means that the gateway timed out." },
  { title: "Counts", text: "We err rarely: err 12 came 4471 times." },
  { title: "Worker", text: "ProcessPaymentJob retries twice." },
  { title: "Billing", text: "A job will process each payment." },
  { title: "Lunch", text: "The café in Zürich is closing." },
  { title: "退款", text: "客户可以在三十天内申请退款。" },
  { title: "休暇", text: "有給休暇は毎年二十日です。" },
  { documentId: "legal/retention.md", title: "Rules", text: [{ text: "Seven years.", headings: ["Invoices"] }] },
];

describe.each(["search", "searchChains"] as const)("%s", (method) => {
  async function searcher(small: SmallDocument[]) {
    const store = await testDocuments(small);
    const find = async (query: string, options = {}) =>
      (await store.retriever[method](query, { scope: ADMIN, k: 10, ...options })).passages;
    const ids = async (query: string, options = {}) => (await find(query, options)).map((one) => one.documentId);
    return { ...store, find, ids };
  }

  it("matches stems, accents, identifiers, Chinese, Japanese, headings and paths", async () => {
    const { find } = await searcher(NOTES);
    const expected = {
      "cafes closed in zurich": "Lunch",
      ERR_4471: "Timeouts",
      processpaymentjob: "Worker",
      ProcessPaymentJob: "Worker",
      "如何申请退款？": "退款",
      有給休暇は何日ですか: "休暇",
      invoice: "Rules",
      retention: "Rules",
    };
    for (const [query, title] of Object.entries(expected)) expect((await find(query))[0]?.title, query).toBe(title);
  });

  it("takes search and SQL syntax as text", async () => {
    const { ids } = await searcher(NOTES);
    for (const noise of [
      '" OR * NEAR(',
      "'; drop table chunks; --",
      "\0\ud800",
      "a:* & !b | {c}",
      "\\",
      "x".repeat(9000),
    ]) {
      expect((await ids(`gateway ${noise}`))[0]).toBe("Timeouts");
    }
    for (const query of ["", "  ", "the of", "zebra"]) expect(await ids(query)).toEqual([]);
  });

  it("finds nothing in an empty collection", async () => {
    const { ids } = await searcher(NOTES);
    expect(await ids("gateway", { scope: { collection: "other", groups: "all" } })).toEqual([]);
  });

  it("lets the newer document win a tie", async () => {
    const years = ["2021", "2025", undefined, "2023"];
    const { ids } = await searcher(
      years.map((year, n) => ({
        documentId: `${year}`,
        date: year && `${year}-01-01`,
        text: `Leave is ${n + 20} days.`,
      })),
    );
    expect(await ids("leave")).toEqual(["2025", "2023", "2021", "undefined"]);
    expect(await ids("leave", { k: 1 })).toEqual(["2025"]);
  });

  it("demotes and marks a deprecated document", async () => {
    const { find } = await searcher([
      { documentId: "old", deprecated: true, text: "Rotate keys yearly." },
      { documentId: "new", text: "Rotate keys every single month." },
    ]);
    expect((await find("rotate keys")).map((one) => [one.documentId, one.deprecated])).toEqual([
      ["new", undefined],
      ["old", true],
    ]);
  });

  it("applies the scope before ranking: hidden documents take no place and sway no score", async () => {
    const { documents, find } = await searcher(NOTES);
    const before = await find("gateway payment", { scope: VISITOR, k: 2 });
    const hidden = Array.from({ length: 60 }, (_, n) => ({ title: `Gateway ${n}`, text: "Gateway payment." }));
    await putDocuments(documents, [
      ...hidden.map((one) => ({ ...one, groups: ["staff"] })),
      ...hidden.map((one) => ({ ...one, collection: "other" })),
    ]);
    expect((await find("gateway payment"))[0]?.title).toMatch(/^Gateway/);
    expect(before).toHaveLength(2);
    expect(await find("gateway payment", { scope: VISITOR, k: 2 })).toEqual(before);
  });

  it("sees at once what another process writes, restricts and removes", async () => {
    const { database, ids } = await searcher(NOTES);
    const other = createDocumentStore(database);
    const asVisitor = () => ids("zebra", { scope: VISITOR });
    expect(await asVisitor()).toEqual([]);
    await putDocuments(other, [{ title: "Zoo", text: "A zebra." }]);
    expect(await asVisitor()).toEqual(["Zoo"]);
    await putDocuments(other, [{ title: "Zoo", text: "A zebra.", groups: ["staff"] }]);
    expect(await asVisitor()).toEqual([]);
    await other.removeDocument("default", "Zoo");
    expect(await ids("zebra")).toEqual([]);
  });
});

describe("BM25", () => {
  it("gives the formula's score on every store", async () => {
    const { retriever } = await testDocuments([
      { documentId: "a", text: "kiln kiln clay" },
      { documentId: "b", text: "clay" },
    ]);
    const [hit] = (await retriever.search("kiln", { scope: ADMIN, k: 1 })).passages;
    expect(hit.score).toBeCloseTo((Math.log(2) * 2 * 2.2) / (2 + 1.2 * (0.25 + 0.75 * 1.5)), 5);
  });

  it("counts terms within the scope alone", async () => {
    const { retriever } = await testDocuments([{ text: "kiln kiln" }, { text: "kiln merger", groups: ["board"] }]);
    expect(await retriever.termStatistics(["kiln", "merger"], VISITOR)).toEqual({
      passageCount: 1,
      frequencies: new Map([
        ["kiln", 1],
        ["merger", 0],
      ]),
    });
  });
});
