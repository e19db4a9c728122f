import { Document } from "@langchain/core/documents";
import { expect, onTestFinished, test } from "vitest";
import * as library from "../src/index.js";
import { folderOf, SMALL_HANDBOOK } from "./support/app.js";
import { emptyStore } from "./support/database.js";

async function open(options: library.PlumblineOptions = {}) {
  const plumbline = await library.openPlumbline({
    ...options,
    settings: { ...(await emptyStore()), PLUMBLINE_LOG_LEVEL: "silent" },
  });
  onTestFinished(() => plumbline.close());
  await plumbline.ingest(folderOf(SMALL_HANDBOOK));
  return plumbline;
}

test("the package exports these values, and keeps them for good", () => {
  expect(Object.keys(library).sort()).toEqual(["PlumblineError", "ProviderError", "UsageError", "openPlumbline"]);
});

test("a program adds documents, streams an answer, and reads its scores, its own metric among them", async () => {
  const plumbline = await open({
    metrics: [{ name: "brevity", score: ({ answer }) => ({ value: Number(answer.length < 200) }) }],
  });
  await plumbline.add([new Document({ id: "gate", pageContent: "The gate opens at 7 am." })]);
  let streamed = "";
  const reply = await plumbline.ask("When does the gate open?", {
    onEvent({ event, data }) {
      if (event === "token") streamed += data.text;
    },
  });
  expect([streamed, reply.citations[0]?.documentId]).toEqual([reply.answer, "gate"]);
  expect((await plumbline.turn(reply.turnId)).evaluation.scores).toMatchObject({
    faithfulness: { value: 1 },
    brevity: { value: 1 },
  });
});

test("restricted documents stay closed unless groups are given", async () => {
  const plumbline = await open();
  expect(await plumbline.search("reserve fund")).toEqual([]);
  expect(await plumbline.search("reserve fund", { groups: "all" })).toMatchObject([{ documentId: "budget.md" }]);
  expect((await plumbline.ask("How much does the reserve fund hold?")).outcome).toBe("abstained");
  expect((await plumbline.ask("How much does the reserve fund hold?", { groups: ["finance"] })).answer).toContain(
    "740,000",
  );
});

test("it scores any answer, serves, and rejects wrong arguments by name", async () => {
  const plumbline = await open();
  const scores = await plumbline.evaluate({
    response: "The gate opens at 9 am.",
    retrieved_contexts: ["The gate opens at 7 am."],
  });
  expect(scores.faithfulness).toMatchObject({ passed: false });
  const { url } = await plumbline.serve({ port: 0 });
  expect((await fetch(`${url}/healthz`)).status).toBe(200);
  await expect(plumbline.search("gate", { k: 0 })).rejects.toThrow(library.UsageError);
});
