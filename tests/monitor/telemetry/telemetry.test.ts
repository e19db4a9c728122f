import { expect, test } from "vitest";
import { handbookServer, testApp } from "../../support/app.js";
import { claudeEngine } from "../../support/claude.js";
import { collector } from "../../support/collector.js";
import { emptyStore } from "../../support/database.js";

const attributesOf = ({ attributes }: { attributes: { key: string; value: object }[] }) =>
  Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));

test("a turn's spans and, from another process, its evaluation events reach an OTLP collector", async () => {
  const { url, received } = await collector();
  const settings = {
    ...(await emptyStore()),
    OTEL_EXPORTER_OTLP_ENDPOINT: url,
    OTEL_EXPORTER_OTLP_HEADERS: "x-team=a%20b",
  };
  const server = await handbookServer({ ...settings, ...(await claudeEngine()).env, PLUMBLINE_WORKER: "false" });
  await server.chat("Who leads Project Osprey?");
  const worker = await testApp(settings);
  await worker.worker.drain();
  await Promise.all([server.app.close(), worker.close()]);

  const sent = (path: string) =>
    received.filter((request) => request.path === path).map(({ body }) => JSON.parse(body));
  const spans = sent("/v1/traces").flatMap(({ resourceSpans }) => resourceSpans[0].scopeSpans[0].spans);
  const named = (name: string) => spans.find((span) => span.name === name);
  const root = named("invoke_agent plumbline");
  expect(new Set(spans.map(({ traceId }) => traceId))).toEqual(new Set([root.traceId]));
  expect(named("plan plumbline").parentSpanId).toBe(root.spanId);
  expect(named("chat claude-sonnet-5-5").parentSpanId).toBe(named("plan plumbline").spanId);
  expect(attributesOf(named("chat claude-sonnet-5-5"))).toMatchObject({
    "gen_ai.provider.name": "anthropic",
    "gen_ai.usage.input_tokens": expect.any(Number),
  });
  expect(attributesOf(named("execute_tool search"))).toMatchObject({ "gen_ai.operation.name": "execute_tool" });
  expect(JSON.stringify(spans)).not.toContain("Osprey");

  const events = sent("/v1/logs").flatMap(({ resourceLogs }) => resourceLogs[0].scopeLogs[0].logRecords);
  const event = events.find((record) => attributesOf(record)["gen_ai.evaluation.name"] === "faithfulness");
  expect(event).toMatchObject({ eventName: "gen_ai.evaluation.result", traceId: root.traceId, spanId: root.spanId });
  expect(attributesOf(event)["gen_ai.evaluation.score.value"]).toBe(1);
  expect(received[0]?.headers["x-team"]).toBe("a b");
});

test("Prometheus sees turns, the queue and scores", async () => {
  const { chat, request, app } = await handbookServer({ PLUMBLINE_WORKER: "false" });
  await chat("Who leads Project Osprey?");
  const scrape = async () => (await request("GET", "/metrics")).text();
  expect(await scrape()).toMatch(
    /plumbline_turns_total\{engine="local",outcome="answered"\} 1\n.*plumbline_queue_depth 1\n/s,
  );
  await app.worker.drain();
  expect(await scrape()).toMatch(
    /plumbline_scores_total\{metric="faithfulness",judge="local",status="scored"\} 1\n.*plumbline_queue_depth 0\n/s,
  );
});
