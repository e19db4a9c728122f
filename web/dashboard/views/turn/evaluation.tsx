import type { VNode } from "preact";
import type { Feedback } from "../../../../src/contract/chat.js";
import type { Diagnosis } from "../../../../src/contract/score.js";
import type { Turn } from "../../../../src/contract/turn.js";
import { words } from "../../format.js";
import { byMetric, CAUSES, documentName, metricName } from "../../labels.js";
import { Icon } from "../../ui/icon.js";
import { Card } from "../../ui/layout.js";
import { ScoreMark } from "../../ui/marks.js";
import { Waiting } from "../../ui/states.js";

/** What the reader should know before the answer: what went wrong, and what the visitor said. */
export function Findings({ error, degraded, evaluation, feedback }: Turn): VNode {
  return (
    <>
      {error && <p class="notice bad">{error.message}</p>}
      {degraded.length > 0 && <p class="notice warn">Search ran without a service. {degraded.join("; ")}</p>}
      {evaluation.diagnosis && <Diagnosed {...evaluation.diagnosis} />}
      {feedback && <VisitorFeedback {...feedback} />}
    </>
  );
}

function Diagnosed({ cause, reason, fix, evidence }: Diagnosis): VNode {
  return (
    <section class="card diagnosis" aria-label="Diagnosis">
      <div>
        <h2>Diagnosis: {CAUSES[cause].toLowerCase()}</h2>
        <p>{reason}</p>
        {evidence.map((item, place) => (
          <blockquote key={place} dir="auto">
            {item.quote} {(item.title || item.documentId) && <cite>{documentName(item)}</cite>}
          </blockquote>
        ))}
      </div>
      <div>
        <h2>Suggested fix</h2>
        <p>{fix}</p>
      </div>
    </section>
  );
}

function VisitorFeedback({ rating, reason, comment }: Feedback): VNode {
  return (
    <section class="card feedback" aria-label="Feedback">
      <span class={`rating ${rating}`}>
        <Icon name={rating} />
      </span>
      <b>
        The visitor gave a thumbs {rating}
        {reason && `: ${words(reason).toLowerCase()}`}
      </b>
      {comment && <q dir="auto">{comment}</q>}
    </section>
  );
}

export function Scores({ evaluation }: Turn): VNode {
  const rows = Object.entries(evaluation.scores).sort(([a], [b]) => byMetric(a, b));
  const judges = [...new Set(rows.map(([, score]) => score.judge))];
  return (
    <Card title="Scores" aside={judges.length === 1 && <span class="note">Judge: {judges[0]}</span>}>
      {evaluation.status === "pending" && <Waiting>Waiting for the judge…</Waiting>}
      {evaluation.status === "done" && rows.length === 0 && <p class="muted">This turn gave nothing to score.</p>}
      <dl class="scores">
        {rows.map(([metric, score]) => (
          <div key={metric}>
            <dt>{metricName(metric)}</dt>
            <dd>
              <ScoreMark of={score} />
            </dd>
            <dd class="note">{judges.length > 1 ? `${score.judge}: ${score.reason}` : score.reason}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
