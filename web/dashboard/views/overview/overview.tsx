import type { VNode } from "preact";
import { sumOf } from "../../../../src/common/arithmetic.js";
import type { Overview } from "../../../../src/contract/monitor.js";
import { address, trafficFilters } from "../../data/address.js";
import { withQuery } from "../../data/api.js";
import { useResource } from "../../data/use-resource.js";
import { count, plural, share } from "../../format.js";
import { CAUSES } from "../../labels.js";
import { Card, Empty, Page } from "../../ui/layout.js";
import { Link } from "../../ui/link.js";
import { Meter, Stat } from "../../ui/marks.js";
import { Loaded } from "../../ui/states.js";
import { NoTurns, TrafficFilters } from "../../ui/traffic-filters.js";
import { FiringAlerts } from "../alerts/alerts.js";
import { JudgeAgreement } from "./agreement.js";
import { Metrics } from "./metrics.js";
import { Cost, Latency, Volume } from "./operations.js";

export function OverviewView(): VNode {
  const overview = useResource<Overview>(withQuery("monitor/overview", trafficFilters(address.use())));
  return (
    <Page title="Overview" aside={<TrafficFilters />}>
      <FiringAlerts />
      <Loaded from={overview}>
        {(data) =>
          data.turns === 0 ? (
            <NoTurns />
          ) : (
            <>
              <Rates {...data} />
              <Metrics {...data} />
              <div class="columns">
                <Causes {...data} />
                <JudgeAgreement />
              </div>
              <div class="columns">
                <Volume {...data} />
                <Latency {...data} />
              </div>
              <Cost {...data} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function Rates({ turns, pending, rates }: Overview): VNode {
  const { satisfaction, abstention, zeroResult, regeneration, error } = rates;
  return (
    <dl class="card stats six">
      <Stat label="Turns" value={count(turns)} note={pending > 0 ? `${count(pending)} pending` : "All evaluated"} />
      <Stat label="Satisfaction" value={share(satisfaction)} note={`of ${plural(satisfaction.of, "rating")}`} />
      <Stat label="Abstention" value={share(abstention)} note={plural(abstention.count, "question")} />
      <Stat label="Zero results" value={share(zeroResult)} note={plural(zeroResult.count, "question")} />
      <Stat label="Regeneration" value={share(regeneration)} note={plural(regeneration.count, "retry", "retries")} />
      <Stat label="Errors" value={share(error)} note={plural(error.count, "failed turn")} />
    </dl>
  );
}

function Causes({ causes }: Overview): VNode {
  const total = sumOf(causes, (row) => row.count);
  return (
    <Card title="Causes of bad turns" note={total > 0 && `${plural(total, "turn")} diagnosed`}>
      {total === 0 ? (
        <Empty title="No turn has gone wrong">
          When one does, its cause is counted here. Meanwhile, spot-check{" "}
          <Link to={{ view: "turns", sort: "worst" }}>the lowest scores</Link>.
        </Empty>
      ) : (
        <ul class="bars">
          {causes.map((row) => (
            <li key={row.cause}>
              <Link to={{ view: "turns", cause: row.cause }}>{CAUSES[row.cause]}</Link>
              <Meter value={row.count / total} />
              <span>{count(row.count)}</span>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
