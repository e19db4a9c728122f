import type { VNode } from "preact";
import type { Facets } from "../../../src/contract/monitor.js";
import { address, DEFAULT_RANGE } from "../data/address.js";
import { useResource } from "../data/use-resource.js";
import { Segments, Select } from "./controls.js";
import { Empty } from "./layout.js";
import { Link } from "./link.js";

const RANGES = Object.entries({ "1h": "1h", "24h": "24h", "7d": "7d", "30d": "30d", "90d": "90d", all: "All" });

export function TrafficFilters(): VNode {
  const facets = useResource<Facets>("monitor/facets").data;
  const filter = (param: string, label: string, values: string[] = []): VNode => (
    <Select
      param={param}
      label={label}
      options={[["", `All ${label.toLowerCase()}s`], ...values.map((value): [string, string] => [value, value])]}
    />
  );
  return (
    <div class="filters">
      {filter("collection", "Collection", facets?.collections)}
      {filter("model", "Model", facets?.models)}
      {filter("promptVersion", "Prompt version", facets?.promptVersions)}
      <Segments param="range" label="Time range" options={RANGES} fallback={DEFAULT_RANGE} />
    </div>
  );
}

const UNFILTERED = { range: "all", collection: undefined, model: undefined, promptVersion: undefined };

/** Tells a store that has had no turns from filters that leave none. */
export function NoTurns(): VNode | null {
  const facets = useResource<Facets>("monitor/facets").data;
  if (!facets) return null;
  return (
    <div class="card">
      {facets.models.length === 0 ? (
        <Empty title="No turns yet">
          Ask a question on the <a href="./">chat page</a>, or run <code>plumbline ask "…"</code>. Each answer is scored
          and appears here as it happens.
        </Empty>
      ) : (
        <Empty title="No turns match">
          Widen the time range, or <Link to={{ ...UNFILTERED, view: address.get().view }}>clear the filters</Link>.
        </Empty>
      )}
    </div>
  );
}
