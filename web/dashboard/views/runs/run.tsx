import type { VNode } from "preact";
import type { Comparison, Run, RunDetail } from "../../../../src/contract/run.js";
import { address } from "../../data/address.js";
import { call, withQuery } from "../../data/api.js";
import { useAction } from "../../data/use-action.js";
import { type Resource, useResource } from "../../data/use-resource.js";
import { dateTime, plural } from "../../format.js";
import { Select } from "../../ui/controls.js";
import { Card, Facts, Page } from "../../ui/layout.js";
import { Legend } from "../../ui/marks.js";
import { ActionOutcome, Loaded } from "../../ui/states.js";
import { Distributions } from "./distributions.js";
import { measuresOf, type Side } from "./measures.js";
import { Radar } from "./radar.js";
import { RunStatus } from "./runs.js";
import { Cases, Differences, Means, WorseCases } from "./tables.js";

const pathOf = (id: string): string => `runs/${encodeURIComponent(id)}`;

function useRun(id: string): Resource<RunDetail> {
  return useResource<RunDetail>(pathOf(id), { live: (run) => run.status !== "done" });
}

export function RunView({ id }: { id: string }): VNode {
  const { baseline } = address.use();
  const resource = useRun(id);
  const others = useResource<{ runs: Run[] }>("runs").data?.runs.filter((other) => other.id !== id) ?? [];
  const options = others.map((other): [string, string] => [
    other.id,
    `Baseline: ${other.name}, ${dateTime(other.createdAt)}`,
  ]);
  const run = resource.data;
  const action = useAction();
  const control = (verb: string): Promise<void> =>
    action.run(async () => void (await call(`${pathOf(id)}/${verb}`, { method: "POST" })));
  return (
    <Page
      title={run?.name ?? "Run"}
      parent={["Runs", { view: "runs" }]}
      note={run && <About {...run} />}
      aside={
        <div class="filters">
          {run && run.status !== "done" && (
            <button
              type="button"
              disabled={action.busy}
              onClick={() => control(run.status === "running" ? "cancel" : "resume")}
            >
              {run.status === "running" ? "Stop" : "Resume"}
            </button>
          )}
          <Select param="baseline" label="Baseline" options={[["", "Compare with…"], ...options]} />
        </div>
      }
    >
      <ActionOutcome of={action} />
      <Loaded from={resource}>
        {(loaded) => (
          <>
            {baseline ? (
              <Compared key={baseline} run={loaded} baselineId={baseline} />
            ) : (
              <Charts sides={[{ label: "This run", colour: "accent", run: loaded }]} table={<Means {...loaded} />} />
            )}
            <Cases {...loaded} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function About(run: Run): VNode {
  const { engine, judge } = run.settings;
  return (
    <>
      <RunStatus {...run} />{" "}
      <Facts>
        {dateTime(run.createdAt)}
        {plural(run.total, "case")}
        {typeof engine === "string" && `Engine: ${engine}`}
        {typeof judge === "string" && `Judge: ${judge}`}
        {run.id}
      </Facts>
    </>
  );
}

function Compared({ run, baselineId }: { run: RunDetail; baselineId: string }): VNode {
  const baseline = useRun(baselineId);
  const comparison = useResource<Comparison>(withQuery(`${pathOf(run.id)}/comparison`, { baseline: baselineId }), {
    live: () => run.status !== "done",
  });
  const sides = (before: RunDetail): Side[] => [
    { label: "Baseline", colour: "amber", run: before },
    { label: "This run", colour: "accent", run },
  ];
  return (
    <Loaded from={comparison}>
      {(compared) => (
        <>
          <Loaded from={baseline}>
            {(before) => <Charts sides={sides(before)} table={<Differences {...compared} />} />}
          </Loaded>
          <WorseCases {...compared} />
        </>
      )}
    </Loaded>
  );
}

function Charts({ sides, table }: { sides: Side[]; table: VNode }): VNode {
  const measures = measuresOf(sides);
  const legend = sides.length > 1 && <Legend entries={sides} />;
  return (
    <>
      <div class="columns">
        {table}
        {measures.length >= 3 && (
          <Card title="Profile" note="The mean of each metric, from 0 at the centre to 1" aside={legend}>
            <Radar measures={measures} sides={sides} />
          </Card>
        )}
      </div>
      {measures.length > 0 && (
        <Card title="Score distributions" note="The share of cases at each score" aside={legend}>
          <Distributions measures={measures} sides={sides} />
        </Card>
      )}
    </>
  );
}
