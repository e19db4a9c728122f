import type { ComponentChildren, VNode } from "preact";
import type { Turn } from "../../../src/contract/turn.js";
import { ago, dateTime, NONE, score } from "../format.js";
import { OUTCOMES } from "../labels.js";

export type Tone = "good" | "warn" | "bad" | "accent" | "plain";

export function Badge({ tone = "plain", children }: { tone?: Tone; children: ComponentChildren }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

const OUTCOME_TONES: Partial<Record<Turn["outcome"], Tone>> = { partial: "warn", abstained: "warn", failed: "bad" };

export function OutcomeBadge({ outcome }: { outcome: Turn["outcome"] }): VNode {
  return <Badge tone={OUTCOME_TONES[outcome]}>{OUTCOMES[outcome]}</Badge>;
}

/** A score in any of its three states. A pass is a dot and a miss a diamond, so colour is not the only sign. */
export function ScoreMark({ of }: { of?: { status: string; value?: number | null; passed?: boolean } }): VNode {
  if (!of) return <span class="muted">{NONE}</span>;
  if (of.status === "failed") return <Badge tone="warn">Judge failed</Badge>;
  if (of.status !== "scored") return <span class="muted">n/a</span>;
  return (
    <span class={of.passed ? "score passed" : "score missed"}>
      {score(of.value)}
      <span class="unseen">{of.passed ? ", passed" : ", did not pass"}</span>
    </span>
  );
}

/** A bar for a share of 0 to 1. The figure itself always stands beside it. */
export function Meter({ value, tone = "accent" }: { value: number; tone?: Tone }): VNode {
  return (
    <span class={`meter ${tone}`}>
      <span style={{ width: `${value * 100}%` }} />
    </span>
  );
}

export function When({ time }: { time: number | string }): VNode {
  return (
    <time dateTime={new Date(time).toISOString()} title={dateTime(time)}>
      {ago(time)}
    </time>
  );
}

export function Stat({ label, value, note }: { label: string; value: string; note?: ComponentChildren }): VNode {
  return (
    <div class="stat">
      <dt>{label}</dt>
      <dd class="value">{value}</dd>
      {note && <dd class="note">{note}</dd>}
    </div>
  );
}

/** `colour` names a class of styles/charts.css. */
export function Legend({ entries }: { entries: { label: string; colour: string }[] }): VNode {
  return (
    <ul class="legend">
      {entries.map(({ label, colour }) => (
        <li key={label}>
          <span class={`swatch ${colour}`} />
          {label}
        </li>
      ))}
    </ul>
  );
}
