import type { VNode } from "preact";
import type { Overview, Percentiles } from "../../../../src/contract/monitor.js";
import { compact, count, dollars, duration, plural, share } from "../../format.js";
import { Card } from "../../ui/layout.js";
import { Legend, Stat } from "../../ui/marks.js";
import { Table } from "../../ui/table.js";
import { type Series, TimeChart } from "../../ui/time-chart.js";

const PERCENTILES = ["p50", "p95", "p99"] as const;
const PERCENTILE_COLOURS = { p50: "accent", p95: "amber", p99: "faint" };

export function Volume({ buckets, bucketMs, series, queue }: Overview): VNode {
  const bars: Series[] = [
    { label: "All turns", colour: "faint", shape: "bars", values: series.turns },
    { label: "Bad turns", colour: "bad", shape: "bars", values: series.bad },
  ];
  return (
    <Card title="Traffic" note={`Each bar covers ${duration(bucketMs)}`} aside={<Legend entries={bars} />}>
      <TimeChart label="Turns over time" times={buckets} series={bars} format={count} height={160} />
      <dl class="stats under">
        <Stat label="Evaluation queue" value={count(queue.depth)} note="turns waiting, in the whole store" />
        <Stat label="Queue lag" value={duration(queue.lagMs)} note="the longest wait now" />
      </dl>
    </Card>
  );
}

export function Latency({ buckets, series, latencyMs, firstTokenMs }: Overview): VNode {
  const lines = PERCENTILES.map((label) => ({
    label,
    colour: PERCENTILE_COLOURS[label],
    values: series.latencyMs.map((bucket) => bucket?.[label] ?? null),
  }));
  const rows: [string, Percentiles][] = [
    ["Whole answer", latencyMs],
    ["First token", firstTokenMs],
  ];
  return (
    <Card title="Latency" note="From question to whole answer" aside={<Legend entries={lines} />}>
      <TimeChart label="Latency over time" times={buckets} series={lines.toReversed()} format={duration} height={160} />
      <Table
        label="Latency percentiles"
        rows={rows}
        keyOf={([name]) => name}
        columns={[
          { title: "Time to", class: "main", cell: ([name]) => name },
          ...PERCENTILES.map((title) => ({
            title,
            class: "number",
            cell: ([, times]: (typeof rows)[number]) => duration(times?.[title]),
          })),
        ]}
      />
    </Card>
  );
}

export function Cost({ tokens, cost }: Overview): VNode {
  const unknown = cost.total === null;
  const price = (value: number | null): string => (unknown ? "Unknown" : dollars(value));
  const cached = share({ count: tokens.cacheRead, of: tokens.input });
  const note = unknown ? (
    <>
      To see costs, give the full price of {cost.unpriced.join(" and ")} in <code>PLUMBLINE_PRICES</code>.
    </>
  ) : (
    "What the answering model used, without the judge or search services"
  );
  return (
    <Card title="Tokens and cost" note={note}>
      <dl class="stats five">
        <Stat label="Input tokens" value={compact(tokens.input)} note={tokens.input > 0 && `${cached} from cache`} />
        <Stat label="Output tokens" value={compact(tokens.output)} />
        <Stat label="Total cost" value={price(cost.total)} />
        <Stat label="Per turn" value={price(cost.perTurn)} />
        <Stat
          label="Per helpful answer"
          value={price(cost.perHelpfulAnswer)}
          note={plural(cost.helpfulAnswers, "helpful answer")}
        />
      </dl>
    </Card>
  );
}
