import type { VNode } from "preact";
import type { Agreement } from "../../../../src/contract/monitor.js";
import { address, trafficFilters } from "../../data/address.js";
import { withQuery } from "../../data/api.js";
import { useResource } from "../../data/use-resource.js";
import { count, plural, score, share } from "../../format.js";
import { Card, Empty } from "../../ui/layout.js";
import { Link } from "../../ui/link.js";
import { Stat } from "../../ui/marks.js";
import { Loaded } from "../../ui/states.js";

export function JudgeAgreement(): VNode {
  const agreement = useResource<Agreement>(withQuery("monitor/agreement", trafficFilters(address.use())));
  const disputed = agreement.data?.judges.some(({ missed, falseAlarms }) => missed + falseAlarms > 0);
  return (
    <Card
      title="Judge agreement"
      note="Faithfulness verdicts beside your own labels"
      aside={disputed && <Link to={{ view: "turns", only: "disputed" }}>Disagreements</Link>}
    >
      <Loaded from={agreement}>
        {({ judges }) =>
          judges.length === 0 ? (
            <Empty title="No labels yet">
              Open <Link to={{ view: "turns", outcome: "answered" }}>a few answers</Link> and label each as faithful or
              not, to learn how far the judge can be trusted on your documents.
            </Empty>
          ) : (
            judges.map((judge) => <Judge key={judge.judge} {...judge} />)
          )
        }
      </Loaded>
    </Card>
  );
}

function Judge({
  judge,
  bothFaithful,
  bothUnfaithful,
  missed,
  falseAlarms,
  kappa,
}: Agreement["judges"][number]): VNode {
  const agreed = bothFaithful + bothUnfaithful;
  const labels = agreed + missed + falseAlarms;
  return (
    <>
      <h3 class="note">Judge: {judge}</h3>
      <dl class="stats four">
        <Stat label="Agreed" value={share({ count: agreed, of: labels })} note={`of ${plural(labels, "label")}`} />
        <Stat label="Cohen's κ" value={score(kappa)} note={kappa === null ? "needs both labels" : "0 is chance"} />
        <Stat label="Missed" value={count(missed)} note={`of ${count(missed + bothUnfaithful)} unfaithful`} />
        <Stat
          label="False alarms"
          value={count(falseAlarms)}
          note={`of ${count(falseAlarms + bothFaithful)} faithful`}
        />
      </dl>
    </>
  );
}
