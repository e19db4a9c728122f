import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Passage } from "../../../../src/contract/passage.js";
import type { DocumentSummary } from "../../../../src/store/document-types.js";
import { ExternalLink, isWebAddress } from "../../../shared/link.js";
import { address, go, hrefOf } from "../../data/address.js";
import { call, withQuery } from "../../data/api.js";
import { useAction } from "../../data/use-action.js";
import { useResource } from "../../data/use-resource.js";
import { dateTime, plural } from "../../format.js";
import { documentName } from "../../labels.js";
import { Card, Facts, Page } from "../../ui/layout.js";
import { Link } from "../../ui/link.js";
import { Badge } from "../../ui/marks.js";
import { Shortlist } from "../../ui/shortlist.js";
import { ActionOutcome, Loaded } from "../../ui/states.js";

type Inspected = DocumentSummary & { chunks: Passage[] };

export function DocumentBadges({ deprecated, groups }: DocumentSummary): VNode {
  return (
    <>
      {deprecated && <Badge tone="warn">Outdated</Badge>} {groups.length > 0 && <Badge>Restricted</Badge>}
    </>
  );
}

export function DocumentView({ id }: { id: string }): VNode {
  const list = { ...address.use(), id: undefined };
  const path = withQuery(`documents/${encodeURIComponent(id)}`, { collection: address.get().collection });
  const resource = useResource<Inspected>(path, { live: () => false });
  const [confirming, setConfirming] = useState(false);
  const action = useAction();
  const document = resource.data;

  const remove = (): Promise<void> =>
    action.run(async () => {
      await call(path, { method: "DELETE" });
      go(hrefOf(list), { replace: true });
      return undefined;
    });

  return (
    <Page
      title={document ? documentName(document) : id}
      parent={["Documents", list]}
      note={document && <About {...document} />}
      aside={
        document && (
          <button type="button" class={confirming ? undefined : "danger"} onClick={() => setConfirming(!confirming)}>
            {confirming ? "Keep it" : "Delete"}
          </button>
        )
      }
    >
      {confirming && (
        <p class="notice bad" role="alert">
          Answers will stop using this document. If its file is in a folder that you index, it returns at the next
          ingest.
          <button type="button" class="danger" onClick={remove}>
            Delete from the index
          </button>
        </p>
      )}
      <ActionOutcome of={action} />
      <Loaded from={resource}>{(loaded) => <Chunks {...loaded} />}</Loaded>
    </Page>
  );
}

function About(document: DocumentSummary): VNode {
  const { documentId, collection, date, groups, updatedAt, url } = document;
  return (
    <>
      <DocumentBadges {...document} />{" "}
      <Facts>
        {documentId}
        {date && `Dated ${date.slice(0, 10)}`}
        {groups.length > 0 && `Open to ${groups.join(", ")}`}
        {`Indexed ${dateTime(updatedAt)}`}
        {isWebAddress(url) && <ExternalLink href={url}>Original</ExternalLink>}
        <Link to={{ view: "turns", collection, document: documentId, range: "all" }}>Turns that cite it</Link>
      </Facts>
    </>
  );
}

function Chunks({ chunks, metadata }: Inspected): VNode {
  const fields = Object.entries(metadata).map(([name, value]) => `${name}: ${[value].flat().join(", ")}`);
  return (
    <Card title={plural(chunks.length, "chunk")} note={<Facts>{fields}</Facts>}>
      <Shortlist items={chunks} first={100}>
        {(shown) => (
          <ol>
            {shown.map(({ id, section, page, overview, text }, place) => (
              <li key={id} class="passage">
                <h3>
                  <span class="marker">{place + 1}</span>
                  {overview ? "Overview of the document" : section}
                  <span class="note">
                    <Facts>
                      {page && `Page ${page}`}
                      {plural(text.length, "character")}
                    </Facts>
                  </span>
                </h3>
                <p class="text raw" dir="auto">
                  {text}
                </p>
              </li>
            ))}
          </ol>
        )}
      </Shortlist>
    </Card>
  );
}
