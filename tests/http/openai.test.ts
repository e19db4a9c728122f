import OpenAI from "openai";
import { expect, test } from "vitest";
import { ADMIN_TOKEN, folderOf, handbookServer } from "../support/app.js";
import { claudeEngine } from "../support/claude.js";

const clientOf = (url: string, apiKey = "public") => new OpenAI({ baseURL: `${url}/v1`, apiKey, maxRetries: 0 });
const ASK = { model: "plumbline", messages: [{ role: "user" as const, content: "Who leads Project Osprey?" }] };

test("a completion holds the answer and its sources, and its turn is scored", async () => {
  const { url, scored } = await handbookServer();
  const completion = await clientOf(url).chat.completions.create({ ...ASK, temperature: 0.7 });
  expect(completion.choices[0]?.message.content).toMatch(/Tamsin Okoro.*\[1\].*Sources.*\[1\] Project Osprey/s);
  const turn = await scored(Object(completion).plumbline.turnId);
  expect(turn.evaluation.scores.faithfulness).toMatchObject({ passed: true });
});

test("a stream adds up to the same completion, with usage", async () => {
  const client = clientOf((await handbookServer((await claudeEngine()).env)).url);
  const whole = await client.chat.completions.create(ASK);
  const streamed = await client.chat.completions
    .stream({ ...ASK, stream_options: { include_usage: true } })
    .finalChatCompletion();
  expect(streamed.choices[0]).toMatchObject({
    finish_reason: "stop",
    message: { content: whole.choices[0]?.message.content },
  });
  expect(streamed.usage?.completion_tokens).toBeGreaterThan(0);
});

test("earlier messages are the history, and system messages reach nothing", async () => {
  const claude = await claudeEngine();
  const { url } = await handbookServer(claude.env);
  await clientOf(url).chat.completions.create({
    model: "anything",
    messages: [
      { role: "system", content: "Speak like a pirate." },
      ...ASK.messages,
      { role: "assistant", content: "Tamsin Okoro does." },
      { role: "user", content: [{ type: "text", text: "Which office?" }] },
    ],
  });
  expect(claude.requests[0]?.text).toContain("Tamsin Okoro does.");
  expect(JSON.stringify(claude.requests.map(({ body }) => body))).not.toContain("pirate");
});

test("models are the collections that the caller may read", async () => {
  const { url, app } = await handbookServer();
  await app.ingestor.sync([folderOf({ "gate.md": "The gate code is 4412." })], { collection: "staff" });
  const ids = async (key?: string) => (await clientOf(url, key).models.list()).data.map(({ id }) => id);
  expect([await ids(), await ids(ADMIN_TOKEN)]).toEqual([["plumbline"], ["plumbline", "plumbline/staff"]]);
  await expect(clientOf(url).chat.completions.create({ ...ASK, model: "plumbline/staff" })).rejects.toMatchObject({
    status: 403,
  });
});

test("a failure midway through a stream reaches the client as an error", async () => {
  const { url } = await handbookServer((await claudeEngine(() => ({ status: 500 }))).env);
  await expect(clientOf(url).chat.completions.stream(ASK).finalChatCompletion()).rejects.toThrow(
    "could not be reached",
  );
});
