import { expect, test } from "vitest";
import type { Filter } from "../../src/contract/filter.js";
import { runCall } from "../../src/graph/tool-calls.js";
import { withAccess } from "../../src/tools/define-tool.js";
import { createTools } from "../../src/tools/index.js";
import { testDocuments, VISITOR } from "../support/documents.js";

const steps = Array.from({ length: 12 }, (_, n) => ({
  text: `Step ${n + 1}.`,
  headings: [n < 10 ? "Install" : "Remove"],
}));

async function setUp() {
  const tools = createTools(
    await testDocuments([
      { title: "Manual", text: steps },
      { title: "Policy 2023", text: "Travel is by rail.", metadata: { year: 2023 } },
      { title: "Policy 2024", text: "Travel is by coach.", metadata: { year: 2024 } },
      { title: "Policy 2025", text: "Travel is by bicycle.", metadata: { year: 2025 } },
    ]),
  );
  async function run(name: string, args: Record<string, unknown>, filter?: Filter) {
    const outcome = await runCall(tools, { id: "1", name, args }, withAccess({}, { scope: VISITOR, filter }));
    return { ...outcome, texts: outcome.passages.map(({ text }) => text) };
  }
  return { tools, run };
}

test("search obeys the model's filter and the caller's, on the same field too", async () => {
  const { run } = await setUp();
  const found = await run("search", { query: "travel", filter: { year: { $gte: 2024 } } }, { year: { $lt: 2025 } });
  expect(found.texts).toEqual(["Travel is by coach."]);
});

test("a wrong filter is refused with the way to write one", async () => {
  const { run } = await setUp();
  const { content } = await run("search", { query: "travel", filter: { year: { after: 2024 } } });
  expect(content).toMatch(/^Error: [\s\S]*filter\.year/);
});

test("read gives a section, and the text around a passage", async () => {
  const { run } = await setUp();
  const section = await run("read", { documentId: "Manual", section: "remove" });
  expect(section.texts).toEqual(["Step 11.", "Step 12."]);
  const around = await run("read", { passageId: String(section.passages[0]?.id) });
  expect(around.texts).toEqual(["Step 9.", "Step 10.", "Step 11.", "Step 12."]);
});

test("read shows the headings of a long document, and when none matches", async () => {
  const { run } = await setUp();
  expect((await run("read", { documentId: "Manual" })).note).toMatch(/4 more passages[\s\S]*Install\nRemove/);
  expect((await run("read", { documentId: "Manual", section: "Repair" })).content).toMatch(/No heading[\s\S]*Install/);
  expect((await run("read", {})).content).toContain("give passageId or documentId");
});

test("list_documents matches titles, pages, and shows the fields that can be filtered", async () => {
  const { run } = await setUp();
  const { content, passages } = await run("list_documents", { match: "policy", offset: 1 });
  expect(passages).toHaveLength(2);
  expect(content).toMatch(/"year":202\d[\s\S]*Listed 2 of 3 documents/);
});

test("no tool runs without a scope", async () => {
  for (const tool of (await setUp()).tools) {
    await expect(tool.invoke({ query: "travel", passageId: 1, passageIds: [1] })).rejects.toThrow("no scope");
  }
});
