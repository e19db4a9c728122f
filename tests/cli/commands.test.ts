import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { turnSchema } from "../../src/contract/turn.js";
import { folderOf, SMALL_HANDBOOK, testApp, testServer } from "../support/app.js";
import { claudeEngine } from "../support/claude.js";
import { runCli, startCli } from "../support/cli.js";
import { emptyStore } from "../support/database.js";
import { oneHop } from "../support/one-hop.js";

async function withHandbook() {
  const env = await emptyStore();
  await (await testApp(env)).ingestor.sync([folderOf(SMALL_HANDBOOK)]);
  return env;
}

test("every command's help has an example", async () => {
  const names = [...(await runCli(["--help"])).stdout.matchAll(/^ {2}(?!help)([a-z][a-z-]+) /gm)].map(
    (match) => match[1]!,
  );
  expect(names).toEqual(
    expect.arrayContaining(["ingest", "serve", "ask", "eval", "score", "calibrate", "generate", "worker", "doctor"]),
  );
  for (const name of names)
    expect((await runCli([name, "--help"])).stdout).toMatch(new RegExp(`\\$ .*plumbline ${name}`));
});

test("wrong usage and wrong settings exit with 2, and say what to do", async () => {
  const env = await emptyStore();
  expect(await runCli(["ask"], { env })).toMatchObject({ code: 2, stdout: "" });
  expect(await runCli(["ask", "Why?"], { env: { ...env, PLUMBLINE_ENGINE: "gpt" } })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("PLUMBLINE_ENGINE: use one of local, anthropic, openai"),
  });
  const taken = new URL((await testServer()).url).port;
  expect(await runCli(["serve", "--port", taken], { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--port"),
  });
});

test("ask prints one scored turn, with the answer as it was given", async () => {
  const { code, stdout } = await runCli(["ask", "What is Tamsin Okoro's e-mail address?", "--json"], {
    env: await withHandbook(),
  });
  const turn = turnSchema.parse(JSON.parse(stdout));
  expect([code, turn.evaluation.status]).toEqual([0, "done"]);
  expect(turn.answer).toContain("tamsin@example.com");
});

test("ask names each place that it cites once", async () => {
  const env = await emptyStore();
  const page = "# Badges\n\nTo replace a badge:\n\n1. Tell the front desk.\n2. Bring a photograph.";
  await runCli(["ingest", folderOf({ "badges.md": page })], { env });
  const { stdout } = await runCli(["ask", "How do I replace a badge?"], { env });
  expect(stdout).toContain("Bring a photograph. [2]\n\n[1][2] Badges (badges.md)\n\n");
});

test("eval sets the exit code by its gates, compares with a baseline, and writes reports", async () => {
  const env = await withHandbook();
  const cwd = folderOf({
    "set.csv":
      "question,reference,expected_sources\nWho leads Project Osprey?,Tamsin Okoro,projects.md\nWho leads Project Osprey?,Nobody at all,people.md\n",
  });
  expect((await runCli(["eval", "set.csv", "--gate", "faithfulness>=0.9"], { env, cwd })).code).toBe(0);

  const flags = ["--gate", "goal_accuracy>=0.9", "--baseline", "last", "--output", "out/junit.xml", "--json"];
  const { code, stdout } = await runCli(["eval", "set.csv", ...flags], { env, cwd });
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    gates: [{ passed: false, reason: "0.500 by the local judge" }],
    comparison: { worse: [] },
  });
  expect(readFileSync(join(cwd, "out/junit.xml"), "utf8")).toContain('<testsuite name="gates" tests="1" failures="1"');
});

test("eval takes a folder with its own corpus, and score another system's answers", async () => {
  const env = await emptyStore();
  const cwd = folderOf({
    "set/corpus.jsonl": '{"id": "d1", "title": "Gate", "text": "The gate opens at 7 am."}',
    "set/questions.jsonl":
      '{"id": "q1", "question": "When does the gate open?", "answers": ["7 am"], "gold_ids": ["d1"]}',
    "theirs.jsonl":
      '{"question": "When?", "answer": "The gate opens at 9 am.", "contexts": ["The gate opens at 7 am."]}',
  });
  const summary = async (...args: string[]) =>
    JSON.parse((await runCli([...args, "--json"], { env, cwd })).stdout).summary;
  expect(await summary("eval", "set", "--metrics", "mrr")).toMatchObject([{ metric: "mrr", mean: 1 }]);
  expect(await summary("score", "theirs.jsonl", "--metrics", "faithfulness")).toMatchObject([{ mean: 0, scored: 1 }]);
});

test("Ctrl-C keeps a run's rows, and the run resumes", async () => {
  let stuck = true;
  const claude = await claudeEngine((request) =>
    stuck && request.text.includes("second") ? { hang: true } : oneHop(request),
  );
  const options = {
    env: { ...(await withHandbook()), ...claude.env },
    cwd: folderOf({ "set.csv": "question\nOsprey first?\nOsprey second?\n" }),
  };
  const { child, exited } = startCli(["eval", "set.csv", "--concurrency", "1"], options);
  await vi.waitUntil(() => claude.requests.at(-1)?.text.includes("second"), { timeout: 50_000 });
  child.kill("SIGINT");
  expect(await exited).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("stopped, 1 of 2 rows"),
    stderr: expect.stringContaining("--resume"),
  });
  stuck = false;
  expect(await runCli(["eval", "--resume", "last"], options)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("done, 2 of 2 rows"),
  });
});

test("doctor passes a sound set-up, and explains a wrong key", async () => {
  const claude = await claudeEngine(({ tools, schema }) =>
    tools.length > 0 ? { toolCalls: [{ name: "ping", args: { word: "ok" } }] } : { json: schema ? { ok: true } : "OK" },
  );
  const env = { ...(await withHandbook()), ...claude.env };
  expect(await runCli(["doctor"], { env })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("3 in default (public)"),
  });
  expect(claude.requests).toHaveLength(3);
  const { code, stdout } = await runCli(["doctor"], { env: { ...env, ANTHROPIC_API_KEY: "wrong" } });
  expect([code, stdout]).toEqual([1, expect.stringMatching(/failed +engine.*API.key/i)]);
});
