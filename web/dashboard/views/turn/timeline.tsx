import type { VNode } from "preact";
import type { Turn } from "../../../../src/contract/turn.js";
import { count, duration, plural, words } from "../../format.js";
import { Card, Facts } from "../../ui/layout.js";
import { Legend } from "../../ui/marks.js";

const KINDS = {
  step: { label: "Step", colour: "faint" },
  tool: { label: "Tool call", colour: "accent" },
  model: { label: "Model call", colour: "violet" },
};

interface Span {
  kind: keyof typeof KINDS;
  name: string;
  detail?: string;
  failed?: boolean;
  startMs: number;
  durationMs: number;
}

export function Timeline(turn: Turn): VNode | null {
  const spans = spansOf(turn);
  if (spans.length === 0) return null;
  const share = (ms: number): string => `${Math.min(100, (100 * ms) / (turn.durationMs || 1))}%`;
  const prompts = Object.entries(turn.promptVersions).map(([name, version]) => `${name}@${version}`);
  const kinds = new Set(spans.map(({ kind }) => KINDS[kind]));
  const note = (
    <Facts>
      {turn.firstTokenMs !== undefined && `First token after ${duration(turn.firstTokenMs)}`}
      {turn.exhausted && `Budget reached: ${words(turn.exhausted).toLowerCase()}`}
      {prompts.length > 0 && `Prompts: ${prompts.join(", ")}`}
    </Facts>
  );
  return (
    <Card title="Timeline" note={note} aside={<Legend entries={[...kinds]} />}>
      <ol class="timeline">
        {spans.map((span, place) => (
          <li key={place} class={span.kind}>
            <p>
              <b>{span.name}</b> <span class={span.failed ? "failure" : "muted"}>{span.detail}</span>
            </p>
            <span class="track">
              <span
                class={span.failed ? "bad" : KINDS[span.kind].colour}
                style={{ left: share(span.startMs), width: share(span.durationMs) }}
              />
            </span>
            <span class="muted">{duration(span.durationMs)}</span>
          </li>
        ))}
      </ol>
    </Card>
  );
}

function spansOf({ steps, toolCalls, modelCalls, subQuestions, missing }: Turn): Span[] {
  const details = new Map([
    [steps.find(({ name }) => name === "plan"), subQuestions.join(" · ")],
    [steps.findLast(({ name }) => name === "check"), missing.length > 0 ? `Missing: ${missing.join(" · ")}` : ""],
  ]);
  const spans: Span[] = [
    ...steps.map((step): Span => ({ ...step, kind: "step", name: words(step.name), detail: details.get(step) })),
    ...toolCalls.map((call): Span => {
      const args = Object.entries(call.args).map(([name, value]) =>
        name === "query" ? `“${value}”` : `${name}: ${JSON.stringify(value)}`,
      );
      const failed = call.status === "error";
      const result = failed ? `failed. ${call.error ?? ""}` : plural(call.results ?? 0, "result");
      return { ...call, kind: "tool", failed, detail: `${args.join(", ")} → ${result}` };
    }),
    ...modelCalls.map((call): Span => {
      const failed = call.status === "error";
      const tokens = `${count(call.inputTokens)} tokens in (${count(call.cacheReadTokens)} cached), ${count(call.outputTokens)} out`;
      return { ...call, kind: "model", name: call.model, failed, detail: failed ? "failed" : tokens };
    }),
  ];
  return spans.sort((a, b) => a.startMs - b.startMs);
}
