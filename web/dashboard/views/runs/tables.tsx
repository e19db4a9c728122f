import type { ComponentChildren, VNode } from "preact";
import type { Comparison, RunDetail, RunRow } from "../../../../src/contract/run.js";
import { Markdown } from "../../../shared/markdown.js";
import { count, difference, plural, score, share } from "../../format.js";
import { byMetric, metricName } from "../../labels.js";
import { Card, Empty } from "../../ui/layout.js";
import { Badge, ScoreMark } from "../../ui/marks.js";
import { Shortlist } from "../../ui/shortlist.js";
import { type Column, Table } from "../../ui/table.js";
import { measureName } from "./measures.js";

const VERDICT_TONES = { better: "good", worse: "bad", unclear: "plain" } as const;

export function Means({ summary }: RunDetail): VNode {
  return (
    <Card title="Means">
      {summary.length === 0 ? (
        <Empty title="No scores yet">They appear as the cases finish.</Empty>
      ) : (
        <Table
          label="Means"
          rows={summary.toSorted((a, b) => byMetric(a.metric, b.metric))}
          keyOf={(row) => row.metric + row.judge}
          columns={[
            {
              title: "Metric",
              class: "main",
              cell: (row) => measureName(row, summary) + (row.lowerIsBetter ? " (lower is better)" : ""),
            },
            { title: "Mean", class: "number", cell: (row) => score(row.mean) },
            { title: "Passed", class: "number", cell: (row) => share({ count: row.passed, of: row.scored }) },
            { title: "n/a", class: "number wide muted", cell: (row) => count(row.notApplicable) },
            { title: "Judge failed", class: "number wide muted", cell: (row) => count(row.failed) },
          ]}
        />
      )}
    </Card>
  );
}

export function Differences({ differences }: Comparison): VNode {
  return (
    <Card title="Differences" note="Over the cases that both runs scored. Coloured where the interval leaves out 0.">
      {differences.length === 0 ? (
        <Empty title="Nothing to compare">Choose a baseline that ran the same cases with the same judge.</Empty>
      ) : (
        <Table
          label="Differences"
          rows={differences.toSorted((a, b) => byMetric(a.metric, b.metric))}
          keyOf={(row) => row.metric + row.judge}
          columns={[
            { title: "Metric", class: "main", cell: (row) => measureName(row, differences) },
            { title: "Before", class: "number", cell: (row) => score(row.before) },
            { title: "After", class: "number", cell: (row) => score(row.after) },
            {
              title: "Change",
              class: "number",
              cell: (row) => (
                <Badge tone={VERDICT_TONES[row.verdict]}>
                  {difference(row.difference.value)}
                  <span class="unseen">, {row.verdict}</span>
                </Badge>
              ),
            },
            {
              title: "95% interval",
              class: "number wide muted",
              cell: ({ difference: { low, high } }) => `${difference(low)} to ${difference(high)}`,
            },
          ]}
        />
      )}
    </Card>
  );
}

export function WorseCases({ worse }: Comparison): VNode | null {
  if (worse.length === 0) return null;
  return (
    <Card title="What got worse" note="The largest fall first">
      <Shortlist items={worse} first={8}>
        {(rows) => (
          <Table
            label="What got worse"
            rows={rows}
            keyOf={(row) => row.caseId + row.metric}
            columns={[
              { title: "Question", class: "main", cell: (row) => twoLines(row.question, metricName(row.metric)) },
              { title: "Before", class: "number", cell: (row) => score(row.before) },
              { title: "After", class: "number", cell: (row) => score(row.after) },
            ]}
          />
        )}
      </Shortlist>
    </Card>
  );
}

function twoLines(text: string, note: ComponentChildren): VNode {
  return (
    <>
      <bdi>{text}</bdi>
      <div class="note">{note}</div>
    </>
  );
}

const scoreColumn = (title: string, metric: string): Column<RunRow> => ({
  title,
  class: "number",
  cell: ({ result }) => <ScoreMark of={result?.scores[metric]} />,
});

const CASE_COLUMNS: Column<RunRow>[] = [
  {
    title: "Question and answer",
    class: "main",
    cell: ({ case: { question }, result }) =>
      twoLines(question, result ? (result.error ?? <Markdown text={result.answer} />) : "Not run yet"),
  },
  scoreColumn("Faithful", "faithfulness"),
  scoreColumn("Goal", "goal_accuracy"),
];

export function Cases({ rows }: RunDetail): VNode {
  return (
    <Card title={plural(rows.length, "case")}>
      <Shortlist items={rows} first={8}>
        {(shown) => <Table label="Cases" rows={shown} keyOf={(row) => row.case.id} columns={CASE_COLUMNS} />}
      </Shortlist>
    </Card>
  );
}
