import type { VNode } from "preact";
import type { Turn } from "../../../../src/contract/turn.js";
import { address } from "../../data/address.js";
import { useAction } from "../../data/use-action.js";
import { useResource } from "../../data/use-resource.js";
import { dateTime, duration } from "../../format.js";
import { Facts, Page } from "../../ui/layout.js";
import { Link } from "../../ui/link.js";
import { OutcomeBadge } from "../../ui/marks.js";
import { ActionOutcome, Loaded } from "../../ui/states.js";
import { Actions } from "./actions.js";
import { AnswerWithSources } from "./answer.js";
import { Findings, Scores } from "./evaluation.js";
import { Retrievals } from "./retrievals.js";
import { Timeline } from "./timeline.js";

export function TurnView({ id }: { id: string }): VNode {
  const path = `turns/${encodeURIComponent(id)}`;
  // Each reading of a turn is audited, so it is read again only while its scores are awaited.
  const resource = useResource<Turn>(path, { live: (turn) => turn.evaluation.status === "pending" });
  const action = useAction();
  const turn = resource.data;
  return (
    <Page
      title={turn?.question ?? "Turn"}
      parent={["Turns", { ...address.use(), id: undefined }]}
      note={turn && <About {...turn} />}
      aside={turn && <Actions turn={turn} path={path} action={action} onChange={resource.reload} />}
    >
      <ActionOutcome of={action} />
      <Loaded from={resource}>
        {(loaded) => (
          <>
            <Findings {...loaded} />
            <AnswerWithSources turn={loaded} />
            <Scores {...loaded} />
            <Timeline {...loaded} />
            <Retrievals {...loaded} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function About(turn: Turn): VNode {
  return (
    <>
      <OutcomeBadge outcome={turn.outcome} />{" "}
      <Facts>
        {dateTime(turn.createdAt)}
        {turn.model ?? `${turn.engine} engine`}
        {turn.collection !== "default" && turn.collection}
        {duration(turn.durationMs)}
        <Link to={{ view: "turns", q: turn.conversationId, sort: "newest", range: "all" }}>Conversation</Link>
        {turn.retryOf && <Link to={{ view: "turns", id: turn.retryOf }}>First attempt</Link>}
      </Facts>
    </>
  );
}
