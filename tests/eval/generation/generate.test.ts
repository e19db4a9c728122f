import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { casesOf } from "../../../src/eval/datasets/cases.js";
import { readRecords } from "../../../src/eval/datasets/records.js";
import { kindsFor, parseMix } from "../../../src/eval/generation/kinds.js";
import { folderOf, testApp } from "../../support/app.js";
import { claudeEngine } from "../../support/claude.js";
import { runCli, startCli } from "../../support/cli.js";
import { emptyStore } from "../../support/database.js";
import type { FakeRequest } from "../../support/fake-anthropic.js";
import { blocksOf } from "../../support/fake-judge.js";

const PAGES = {
  "osprey.md":
    "# Project Osprey\n\nProject Osprey rebuilds the billing system for the whole company, and it is led by Tamsin Okoro.",
  "tamsin.md":
    "# Tamsin Okoro\n\nTamsin Okoro has led Project Osprey since the spring, and works from the Harbour office on most days.",
};

/** A writer and a critic who agree, unless told otherwise. */
async function setUp(change: (request: FakeRequest) => object = () => ({}), pause: () => boolean = () => false) {
  let written = 0;
  const claude = await claudeEngine((request) => {
    const draft = () => ({
      usable: true,
      question: `What of Osprey, ${++written}?`,
      reference: "It.",
      quotes: blocksOf(request, "passage"),
    });
    const review = {
      ownAnswer: "It.",
      standsAlone: true,
      answerable: !request.text.includes("is unanswerable"),
      referenceIsRight: true,
      fitsKind: true,
    };
    return { hang: pause(), json: { ...(request.text.includes("Write one") ? draft() : review), ...change(request) } };
  });
  const store = await emptyStore();
  await (await testApp(store)).ingestor.sync([folderOf(PAGES)]);
  return { claude, store, env: { ...store, ...claude.env }, output: join(store.PLUMBLINE_DATA_DIR!, "set.jsonl") };
}

test("the mix is kept in proportion from the start", () => {
  expect(kindsFor(6, parseMix("simple=2, multi_hop"))).toEqual([
    "simple",
    "multi-hop",
    "simple",
    "simple",
    "multi-hop",
    "simple",
  ]);
  expect(() => parseMix("hard=1")).toThrow('Cannot read "hard=1"');
});

test("every kind is written with its sources, in a file that eval reads", async () => {
  const { env, output, claude } = await setUp();
  const { code } = await runCli(
    ["generate", "--count=5", "--mix=simple,reasoning,multi-hop,comparative,unanswerable", "--output", output],
    { env },
  );
  expect([code, claude.refused]).toEqual([0, []]);
  const cases = casesOf(await readRecords(output), "eval", output);
  expect(cases.map(({ expectedSources, unanswerable }) => (unanswerable ? 0 : expectedSources?.length)).sort()).toEqual(
    [0, 1, 1, 2, 2],
  );
});

test.each([
  ["whose quotes are not in the passage", "simple", { quotes: ["words of its own"] }],
  ["that the critic cannot answer", "simple", { answerable: false }],
  ["called unanswerable that the documents do answer", "unanswerable", { answerable: true }],
])("a draft %s is dropped", async (_, mix, change) => {
  const { env } = await setUp(() => change);
  const result = await runCli(["generate", "--count=1", "--mix", mix], { env });
  expect(result).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("rejected 3 drafts") });
});

test("Ctrl-C keeps what was written", async () => {
  let calls = 0;
  const { env, output } = await setUp(undefined, () => ++calls > 2);
  const { child, exited } = startCli(["generate", "--mix=simple", "--concurrency=1", "--output", output], { env });
  await vi.waitUntil(() => calls > 2, { timeout: 50_000 });
  child.kill("SIGINT");
  expect((await exited).stderr).toContain("Wrote 1 of 20");
  expect(JSON.parse(readFileSync(output, "utf8"))).toMatchObject({ type: "simple" });
});

test("with no model, it says so", async () => {
  expect(await runCli(["generate"], { env: await emptyStore() })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("takes a model"),
  });
});
