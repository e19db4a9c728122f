import type { VNode } from "preact";
import type { MetricSummary, Overview } from "../../../../src/contract/monitor.js";
import { HEADLINE_METRICS } from "../../../../src/contract/worst-score.js";
import { count, score, share } from "../../format.js";
import { byMetric, metricName } from "../../labels.js";
import { Card, Empty, Facts } from "../../ui/layout.js";
import { Link } from "../../ui/link.js";
import { Badge } from "../../ui/marks.js";
import { type Series, TimeChart } from "../../ui/time-chart.js";

const JUDGE_COLOURS = ["accent", "amber", "teal", "violet"];

export function Metrics(overview: Overview): VNode {
  const metrics = overview.metrics.toSorted((a, b) => byMetric(a.metric, b.metric));
  if (metrics.length === 0) {
    return (
      <div class="card">
        <Empty title="No scores yet">
          These turns are waiting for a worker. If they stay pending, start one with <code>plumbline worker</code>.
        </Empty>
      </div>
    );
  }
  // A judge has the same colour on every chart.
  const judges = [...new Set(metrics.flatMap((metric) => metric.judges.map(({ judge }) => judge)))].sort(
    (a, b) => Number(b === "local") - Number(a === "local"),
  );
  const colourOf = (judge: string): string => JUDGE_COLOURS[judges.indexOf(judge)] ?? "muted";
  return (
    <div class="metrics">
      {metrics.map((summary) => (
        <Metric key={summary.metric} summary={summary} overview={overview} colourOf={colourOf} />
      ))}
    </div>
  );
}

interface Props {
  summary: MetricSummary;
  overview: Overview;
  colourOf(judge: string): string;
}

function Metric({ summary: { metric, threshold, judges }, overview: { buckets, pending }, colourOf }: Props): VNode {
  const name = metricName(metric);
  const series: Series[] = judges.map(({ judge, series }) => ({
    label: judge,
    colour: colourOf(judge),
    values: series,
  }));
  if (threshold !== null) {
    series.unshift({ label: "Threshold", colour: "muted", shape: "threshold", values: buckets.map(() => threshold) });
  }
  return (
    <Card title={name} aside={threshold !== null && <span class="note threshold">{score(threshold)} to pass</span>}>
      {judges.map(({ judge, mean, scored, passed, notApplicable, failed }) => (
        <div key={judge} class="judged">
          <p>
            <b class="value">{score(mean)}</b>
            <span class={`swatch ${colourOf(judge)}`} />
            <span class="judge" title={`Judge: ${judge}`}>
              {judge.slice(judge.indexOf(":") + 1)}
            </span>
            {mean !== null && threshold !== null && mean < threshold && <Badge tone="bad">Below threshold</Badge>}
          </p>
          <p class="note">
            <Facts>
              {scored > 0 && `${share({ count: passed, of: scored })} of ${count(scored)} passed`}
              {notApplicable > 0 && `${count(notApplicable)} not applicable`}
              {failed > 0 && <Link to={{ view: "turns", only: "judge_failed" }}>{count(failed)} failed to score</Link>}
              {pending > 0 && <Link to={{ view: "turns", only: "pending" }}>{count(pending)} pending</Link>}
            </Facts>
          </p>
        </div>
      ))}
      <TimeChart
        label={`${name} over time`}
        times={buckets}
        series={series}
        format={score}
        max={1}
        height={HEADLINE_METRICS.includes(metric) ? 140 : 104}
      />
    </Card>
  );
}
