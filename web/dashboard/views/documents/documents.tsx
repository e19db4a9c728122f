import type { VNode } from "preact";
import type { DocumentSummary } from "../../../../src/store/document-types.js";
import { address } from "../../data/address.js";
import { withQuery } from "../../data/api.js";
import { useResource } from "../../data/use-resource.js";
import { count, plural } from "../../format.js";
import { documentName } from "../../labels.js";
import { PAGE_SIZE, Pager, SearchBox, Select } from "../../ui/controls.js";
import { Empty, Page } from "../../ui/layout.js";
import { Link } from "../../ui/link.js";
import { When } from "../../ui/marks.js";
import { Loaded } from "../../ui/states.js";
import { type Column, Table } from "../../ui/table.js";
import { DocumentBadges } from "./document.js";
import { TrySearch } from "./try-search.js";
import { Upload } from "./upload.js";

interface Collection {
  name: string;
  documentCount: number;
  chunkCount: number;
}

const COLUMNS: Column<DocumentSummary>[] = [
  {
    title: "Document",
    class: "main",
    cell: (document) => (
      <>
        <Link class="row-link" to={{ ...address.get(), collection: document.collection, id: document.documentId }}>
          <bdi>{documentName(document)}</bdi> <DocumentBadges {...document} />
        </Link>
        <span class="note">{document.documentId}</span>
      </>
    ),
  },
  { title: "Chunks", class: "number", cell: (document) => count(document.chunkCount) },
  { title: "Indexed", class: "number wide muted", cell: (document) => <When time={document.updatedAt} /> },
];

export function DocumentsView(): VNode {
  const collections = useResource<{ collections: Collection[] }>("collections");
  const chosen = address.use().collection;
  const all = collections.data?.collections ?? [];
  const fallback = (all.find(({ name }) => name === "default") ?? all[0])?.name ?? "default";
  const collection = chosen ?? fallback;
  const size = all.find(({ name }) => name === collection);
  return (
    <Page
      title="Documents"
      note={size && `${plural(size.documentCount, "document")} in ${plural(size.chunkCount, "chunk")}`}
      aside={
        <Select
          param="collection"
          label="Collection"
          fallback={fallback}
          options={all.map(({ name }) => [name, name])}
        />
      }
    >
      <Loaded from={collections}>
        {() => (
          <div class="columns top">
            <DocumentList collection={collection} />
            <div class="stack leading">
              <Upload collection={collection} />
              <TrySearch collection={collection} />
            </div>
          </div>
        )}
      </Loaded>
    </Page>
  );
}

function DocumentList({ collection }: { collection: string }): VNode {
  const { match, offset } = address.use();
  const list = useResource<{ documents: DocumentSummary[]; total: number }>(
    withQuery("documents", { collection, match, offset, limit: PAGE_SIZE }),
  );
  const nothing = match ? (
    <Empty title="No document has that name">Try part of a title or an id, or search the documents' text.</Empty>
  ) : (
    <Empty title="No documents yet">
      Upload a file, or index a folder with <code>plumbline ingest ./docs</code>.
    </Empty>
  );
  return (
    <div class="stack">
      <SearchBox param="match" label="Filter by title or id" />
      <Loaded from={list}>
        {({ documents, total }) => (
          <div class="card list">
            {total === 0 ? (
              nothing
            ) : (
              <Table label="Documents" columns={COLUMNS} rows={documents} keyOf={(row) => row.documentId} />
            )}
            <Pager total={total} />
          </div>
        )}
      </Loaded>
    </div>
  );
}
