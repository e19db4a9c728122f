import type { VNode } from "preact";
import type { Run } from "../../../../src/contract/run.js";
import { go, hrefOf } from "../../data/address.js";
import { call } from "../../data/api.js";
import { useAction } from "../../data/use-action.js";
import { useResource } from "../../data/use-resource.js";
import { count, dateTime, NONE, plural, score } from "../../format.js";
import { Empty, Facts, Page } from "../../ui/layout.js";
import { Link } from "../../ui/link.js";
import { Badge } from "../../ui/marks.js";
import { ActionOutcome, Loaded } from "../../ui/states.js";
import { type Column, Table } from "../../ui/table.js";

export function RunStatus({ status, finished, total }: Run): VNode {
  if (status === "done") return <Badge>Done</Badge>;
  return (
    <Badge tone={status === "running" ? "accent" : "warn"}>
      {status === "running" ? "Running" : "Stopped"}, {count(finished)} of {count(total)}
    </Badge>
  );
}

const meanColumn = (title: string, metric: string, more = ""): Column<Run> => ({
  title,
  class: `number ${more}`,
  cell: ({ summary }) => {
    const means = summary.filter((row) => row.metric === metric && row.mean !== undefined);
    return (
      <span title={means.map((row) => row.judge).join(" / ")}>
        {means.map((row) => score(row.mean)).join(" / ") || NONE}
      </span>
    );
  },
});

function describe(run: Run): VNode {
  return (
    <>
      <Link class="row-link" to={{ view: "runs", id: run.id }}>
        {run.name} {run.status !== "done" && <RunStatus {...run} />}
      </Link>
      <span class="note">
        <Facts>
          {dateTime(run.createdAt)}
          {plural(run.total, "case")}
          {run.errors > 0 && plural(run.errors, "error")}
        </Facts>
      </span>
    </>
  );
}

export function RunsView(): VNode {
  const resource = useResource<{ runs: Run[] }>("runs");
  const action = useAction();
  const start = (): Promise<void> =>
    action.run(async () => {
      const { id } = await call<Run>("runs", { method: "POST", body: {} });
      go(hrefOf({ view: "runs", id }));
      return undefined;
    });

  function compareLink(run: Run): VNode | undefined {
    const previous = resource.data?.runs.find(({ name, createdAt }) => name === run.name && createdAt < run.createdAt);
    return (
      previous && (
        <Link class="button above" to={{ view: "runs", id: run.id, baseline: previous.id }}>
          With previous
        </Link>
      )
    );
  }
  const columns: Column<Run>[] = [
    { title: "Run", class: "main", cell: describe },
    meanColumn("Faithful", "faithfulness"),
    meanColumn("Goal", "goal_accuracy"),
    meanColumn("Tools", "tool_call_accuracy", "wide"),
    { title: "Compare", class: "number wide", cell: compareLink },
  ];

  return (
    <Page
      title="Runs"
      aside={
        <button type="button" class="primary" disabled={action.busy} onClick={start}>
          Run the regression set
        </button>
      }
    >
      <ActionOutcome of={action} />
      <Loaded from={resource}>
        {({ runs }) => (
          <div class="card list">
            {runs.length === 0 ? (
              <Empty title="No runs yet">
                Add <Link to={{ view: "turns" }}>turns</Link> to the regression set and run it, or score a data set with{" "}
                <code>plumbline eval FILE</code>.
              </Empty>
            ) : (
              <Table label="Runs" columns={columns} rows={runs} keyOf={(run) => run.id} />
            )}
          </div>
        )}
      </Loaded>
    </Page>
  );
}
