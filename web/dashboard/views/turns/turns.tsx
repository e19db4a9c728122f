import type { VNode } from "preact";
import type { TurnList, TurnSummary } from "../../../../src/contract/monitor.js";
import { address, refine, trafficFilters } from "../../data/address.js";
import { withQuery } from "../../data/api.js";
import { useResource } from "../../data/use-resource.js";
import { count, duration } from "../../format.js";
import { CAUSES, OUTCOMES } from "../../labels.js";
import { PAGE_SIZE, Pager, SearchBox, Segments, Select } from "../../ui/controls.js";
import { Icon } from "../../ui/icon.js";
import { Facts, Page } from "../../ui/layout.js";
import { Link } from "../../ui/link.js";
import { OutcomeBadge, ScoreMark, When } from "../../ui/marks.js";
import { Loaded } from "../../ui/states.js";
import { type Column, Table } from "../../ui/table.js";
import { NoTurns, TrafficFilters } from "../../ui/traffic-filters.js";

const SORTS = { worst: "Worst first", newest: "Newest", slowest: "Slowest" };
const RATINGS = { "": "Any rating", up: "Thumbs up", down: "Thumbs down" };
const SUBSETS = {
  "": "Any state",
  bad: "Bad turns",
  pending: "Pending",
  judge_failed: "Judge failed",
  labelled: "Labelled",
  disputed: "Judge disagrees",
};

const scoreColumn = (title: string, metric: string, more = ""): Column<TurnSummary> => ({
  title,
  class: `number ${more}`,
  cell: (turn) => (turn.pending ? <span class="muted">Pending</span> : <ScoreMark of={turn.scores[metric]} />),
});

const COLUMNS: Column<TurnSummary>[] = [
  { title: "Question", class: "main", cell: (turn) => <Question {...turn} /> },
  { title: "Outcome", class: "wide", cell: (turn) => <OutcomeBadge outcome={turn.outcome} /> },
  scoreColumn("Faithful", "faithfulness"),
  scoreColumn("Goal", "goal_accuracy"),
  scoreColumn("Tools", "tool_call_accuracy", "wide"),
  { title: "Latency", class: "number wide muted", cell: (turn) => duration(turn.durationMs) },
];

export function TurnsView(): VNode {
  const here = address.use();
  const { q, outcome, cause, rating, only, document, offset, sort = "worst" } = here;
  const query = { ...trafficFilters(here), q, outcome, cause, rating, only, document, sort, offset, limit: PAGE_SIZE };
  const list = useResource<TurnList>(withQuery("turns", query));
  return (
    <Page title="Turns" note={list.data && `${count(list.data.total)} found`} aside={<TrafficFilters />}>
      <div class="filters">
        <SearchBox param="q" label="Search questions" />
        <Select param="outcome" label="Outcome" options={Object.entries({ "": "Any outcome", ...OUTCOMES })} />
        <Select param="cause" label="Cause" options={Object.entries({ "": "Any cause", ...CAUSES })} />
        <Select param="rating" label="Rating" options={Object.entries(RATINGS)} />
        <Select param="only" label="State" options={Object.entries(SUBSETS)} />
        <Segments param="sort" label="Order" options={Object.entries(SORTS)} fallback="worst" />
      </div>
      {document && (
        <p class="notice">
          Only answers that cite {document}
          <button type="button" onClick={() => refine({ document: undefined })}>
            Show all
          </button>
        </p>
      )}
      <Loaded from={list}>
        {({ turns, total }) =>
          total === 0 ? (
            <NoTurns />
          ) : (
            <div class="card list">
              <Table label="Turns" columns={COLUMNS} rows={turns} keyOf={(turn) => turn.turnId} />
              <Pager total={total} />
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}

function Question({ turnId, question, createdAt, collection, cause, rating }: TurnSummary): VNode {
  return (
    <>
      <Link class="row-link" to={{ ...address.get(), id: turnId }}>
        <bdi>{question}</bdi>
      </Link>
      <span class="note">
        <Facts>
          <When time={createdAt} />
          {collection !== "default" && collection}
          {cause && CAUSES[cause]}
          {rating && (
            <span class={`rating ${rating}`}>
              <Icon name={rating} />
              <span class="unseen">{RATINGS[rating]}</span>
            </span>
          )}
        </Facts>
      </span>
    </>
  );
}
