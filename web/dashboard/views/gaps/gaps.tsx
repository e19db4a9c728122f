import type { VNode } from "preact";
import type { Gaps, Topic } from "../../../../src/contract/monitor.js";
import { address, trafficFilters } from "../../data/address.js";
import { withQuery } from "../../data/api.js";
import { useResource } from "../../data/use-resource.js";
import { ago, count, plural, share } from "../../format.js";
import { documentName } from "../../labels.js";
import { Card, Empty, Page } from "../../ui/layout.js";
import { Link } from "../../ui/link.js";
import { Meter } from "../../ui/marks.js";
import { Shortlist } from "../../ui/shortlist.js";
import { Loaded } from "../../ui/states.js";
import { Table } from "../../ui/table.js";
import { TrafficFilters } from "../../ui/traffic-filters.js";
import { MapCard } from "./map.js";

type Named = Gaps["neverCited"]["documents"][number];

export function GapsView(): VNode {
  const filters = trafficFilters(address.use());
  const gaps = useResource<Gaps>(withQuery("monitor/gaps", filters));
  return (
    <Page title="Gaps" aside={<TrafficFilters />}>
      <Loaded from={gaps}>
        {(data) => (
          <>
            <div class="columns">
              <PagesToWrite {...data} />
              <div class="stack">
                <BehindBadTurns {...data} />
                <NeverCited {...data} />
              </div>
            </div>
            <MapCard filters={filters} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function PagesToWrite({ topics, unanswered }: Gaps): VNode {
  return (
    <Card title="Pages to write" note={unanswered > 0 && `${plural(unanswered, "unanswered question")}, by topic`}>
      {topics.length === 0 && (
        <Empty title="No unanswered questions">
          What the documents cannot answer gathers here by topic. Widen the time range, or check back when more has been
          asked.
        </Empty>
      )}
      <Shortlist items={topics} first={9}>
        {(shown) => shown.map((topic) => <TopicRow key={topic.title} topic={topic} most={topics[0]?.count ?? 1} />)}
      </Shortlist>
    </Card>
  );
}

function TopicRow({ topic, most }: { topic: Topic; most: number }): VNode {
  return (
    <details class="topic">
      <summary>
        <span>
          <b dir="auto">{topic.title}</b>
          <span class="note">Last asked {ago(topic.lastAskedAt)}</span>
        </span>
        <Meter value={topic.count / most} />
        <span class="count">{count(topic.count)}</span>
      </summary>
      <ul>
        {topic.questions.map(({ turnId, question, count }) => (
          <li key={turnId}>
            <Link to={{ view: "turns", id: turnId }}>{question}</Link>
            {count > 1 && <span class="muted"> ×{count}</span>}
          </li>
        ))}
      </ul>
    </details>
  );
}

const keyOf = ({ collection, documentId }: Named): string => `${collection}/${documentId}`;

function documentLink(document: Named): VNode {
  const { collection, documentId } = document;
  return (
    <Link class="row-link" to={{ view: "documents", collection, id: documentId }}>
      {documentName(document)}{" "}
      <span class="note">{collection === "default" ? documentId : `${collection}: ${documentId}`}</span>
    </Link>
  );
}

function BehindBadTurns({ behindBadTurns }: Gaps): VNode {
  const turnsLink = ({ collection, documentId, bad }: Gaps["behindBadTurns"][number]): VNode => (
    <Link to={{ view: "turns", collection, document: documentId, only: "bad" }}>{count(bad)}</Link>
  );
  return (
    <Card title="Documents behind bad turns" note="Cited by answers that were diagnosed or voted down">
      {behindBadTurns.length === 0 && (
        <Empty title="No bad turn cites a document">When one does, it is listed here for you to review.</Empty>
      )}
      <Shortlist items={behindBadTurns} first={6}>
        {(rows) => (
          <Table
            label="Documents behind bad turns"
            rows={rows}
            keyOf={keyOf}
            columns={[
              { title: "Document", class: "main", cell: documentLink },
              { title: "Bad turns", class: "number", cell: turnsLink },
              { title: "Of its turns", class: "number", cell: (row) => share({ count: row.bad, of: row.cited }) },
            ]}
          />
        )}
      </Shortlist>
    </Card>
  );
}

function NeverCited({ neverCited: { documents, total } }: Gaps): VNode {
  const listed = total > documents.length ? `; the first ${documents.length} are listed` : "";
  return (
    <Card
      title="Documents never cited"
      note={total > 0 && `${plural(total, "document")} in no answer of this period${listed}`}
    >
      {total === 0 && (
        <Empty title="No document goes unused">
          <Link to={{ view: "documents" }}>Add documents</Link> to cover more questions.
        </Empty>
      )}
      <Shortlist items={documents} first={5}>
        {(rows) => (
          <Table
            label="Documents never cited"
            rows={rows}
            keyOf={keyOf}
            columns={[{ title: "Document", class: "main", cell: documentLink }]}
          />
        )}
      </Shortlist>
    </Card>
  );
}
