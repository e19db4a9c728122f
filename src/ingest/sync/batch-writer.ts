import { type DocumentWriter, type SourceChange, UNFINISHED } from "../../store/document-types.js";
import { chunkDocument } from "../chunking/chunker.js";
import type { IngestReport } from "../report.js";
import { assignIds, type Claim } from "./document-ids.js";
import type { Prepared } from "./prepare.js";
import { writeBehind } from "./write-behind.js";

/** Small enough that a server on the same store never waits long to record a turn. */
const BATCH_DOCUMENTS = 250;
const BATCH_CHARACTERS = 500_000;

/** A source whose documents are being written. */
export interface OpenSource {
  path: string;
  /** The ids that its documents were given. */
  ids: Set<string>;
  /** The ids that it wanted and could not have, each with the source that holds it. */
  clashes: Map<string, string>;
}

interface Batch {
  claims: (Claim & { open: OpenSource })[];
  /** Of the sources that end in this batch. */
  hashes: Map<OpenSource, string>;
  characters: number;
}

export interface BatchWriter {
  /** The ids that were given up so far. */
  freed: Set<string>;
  add(source: OpenSource, document: Prepared): Promise<void>;
  /** Says that the whole source was read, so that its other documents leave and it counts as up to date. */
  complete(source: OpenSource, hash: string): void;
  /** Resolves once all that was added is stored. */
  flush(): Promise<void>;
}

/** Gathers documents from any number of sources into transactions of a bounded size, and counts them. */
export function createBatchWriter(
  store: DocumentWriter,
  { collection, chunkSize, report }: { collection: string; chunkSize: number; report: IngestReport },
): BatchWriter {
  const freed = new Set<string>();
  const writer = writeBehind(store, collection);
  const emptyBatch = (): Batch => ({ claims: [], hashes: new Map(), characters: 0 });
  let batch = emptyBatch();

  async function send(): Promise<void> {
    const { claims, hashes } = batch;
    batch = emptyBatch();
    const changes = new Map<string, SourceChange>();
    const changeTo = ({ path }: OpenSource, hash = UNFINISHED): SourceChange => {
      const change = changes.get(path) ?? { source: { collection, path, hash }, documents: [], removed: [] };
      changes.set(path, change);
      return change;
    };
    for (const [open, hash] of hashes) changeTo(open, hash);

    for (const [{ open, document }, { documentId, earlier, rival }] of await assignIds(claims, writer.owners)) {
      const { id, hash, described, content } = document;
      open.ids.add(documentId);
      if (rival) open.clashes.set(id, rival);
      const outcome = !earlier ? "added" : earlier.hash === hash ? "unchanged" : "updated";
      report[outcome] += 1;
      if (outcome === "unchanged") continue;
      const chunks = chunkDocument(content, described.title, chunkSize);
      changeTo(open).documents.push({ ...described, documentId, hash, chunks });
    }

    const completed = new Map([...hashes.keys()].map((open) => [open.path, open]));
    for (const { source, documentId } of await store.documentsOf(collection, [...completed.keys()])) {
      if (completed.get(source)?.ids.has(documentId)) continue;
      changes.get(source)?.removed.push(documentId);
      freed.add(documentId);
      report.removed += 1;
    }
    await writer.write([...changes.values()]);
  }

  return {
    freed,
    async flush(): Promise<void> {
      await send();
      await writer.settled();
    },
    async add(open, document): Promise<void> {
      // Sending first keeps a file's last document in one transaction with its hash.
      if (batch.claims.length >= BATCH_DOCUMENTS || batch.characters >= BATCH_CHARACTERS) await send();
      batch.claims.push({ open, source: open.path, document });
      batch.characters += document.content.text.length;
    },
    complete: (open, hash) => void batch.hashes.set(open, hash),
  };
}
