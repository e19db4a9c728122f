import { setTimeout as sleep } from "node:timers/promises";
import type { Index, IndexModel, Pinecone, PineconeRecord } from "@pinecone-database/pinecone";
import { batches } from "../../common/batches.js";
import { ProviderError, UsageError } from "../../errors.js";
import type { PineconeSettings } from "../../settings/semantic.js";
import type { DescribedVector } from "../../store/vectors/publications.js";
import type { VectorHit, VectorQuery } from "../../store/vectors/types.js";
import { toFilter, toMetadata } from "./pinecone-metadata.js";
import type { Transport } from "./transport.js";

export const PINECONE = "Pinecone";
export const MOST_MATCHES = 10_000;
const MOST_RECORDS = 1000;
/** Pinecone allows 2 MB, the envelope included. */
const MOST_BYTES = 1_950_000;
const READY_POLLS = 300;
const NOT_FOUND = 404;
const CONFLICT = 409;

/** One index, with a namespace for each collection. It is sent vectors and hashed tags, never text. */
export class PineconeIndex {
  #host?: string;

  constructor(
    private readonly settings: PineconeSettings,
    private readonly transport: Transport,
  ) {
    this.#host = settings.host;
  }

  get name(): string {
    return this.settings.host ?? this.settings.index ?? "";
  }

  /** Creates the index if there is none, and waits until it is ready. One given by its host is taken to be. */
  async prepare(dimension: number, signal?: AbortSignal): Promise<void> {
    for (let poll = 0; !this.settings.host; poll++) {
      const index = await this.#describe(signal).catch(ignore(NOT_FOUND));
      if (!index) await this.#create(dimension, signal);
      else if (index.metric === "euclidean") throw this.#unfit("measures Euclidean distance, not the cosine");
      else if (index.status.ready) return;
      if (poll === READY_POLLS) throw new ProviderError(PINECONE, `the index ${this.name} did not become ready`);
      await sleep(Math.min(100 * 2 ** poll, 1000), undefined, { signal });
    }
  }

  /** How many records it holds. It throws if they are not of this dimension. */
  async count(dimension: number | undefined, signal?: AbortSignal): Promise<number> {
    const stats = await this.#onIndex((index) => index.describeIndexStats(), signal);
    if (dimension && stats.dimension !== dimension) {
      throw this.#unfit(`has ${stats.dimension ?? "no"} dimensions, and the embedder makes ${dimension}`);
    }
    return stats.totalRecordCount ?? 0;
  }

  async upsert(namespace: string, vectors: DescribedVector[], signal?: AbortSignal): Promise<void> {
    const all = vectors.map((each) => ({
      id: `${each.space}:${each.chunk}`,
      // Nine digits name a 32-bit float exactly, in half the bytes that JSON would spend.
      values: Array.from(each.vector, (value) => Number(value.toPrecision(9))),
      metadata: toMetadata(each),
    }));
    for (const records of withinLimits(all))
      await this.#onIndex((index) => index.upsert({ records, namespace }), signal);
  }

  async remove(namespace: string, space: string, chunks: number[], signal?: AbortSignal): Promise<void> {
    for (const batch of batches(chunks, MOST_RECORDS)) {
      const ids = batch.map((chunk) => `${space}:${chunk}`);
      await this.#onIndex((index) => index.deleteMany({ ids, namespace }), signal).catch(ignore(NOT_FOUND));
    }
  }

  /** Writes take a while to show, so the hits may include chunks that are gone. */
  async query(query: VectorQuery): Promise<VectorHit[]> {
    const request = { namespace: query.scope.collection, vector: query.vector, topK: query.k, filter: toFilter(query) };
    const { matches } = await this.#onIndex((index) => index.query(request), query.signal);
    return matches.map(({ id, score = 0 }) => ({ id: Number(id.split(":")[1]), score }));
  }

  async #describe(signal?: AbortSignal): Promise<IndexModel> {
    const index = await this.#onClient((client) => client.describeIndex(this.name), signal);
    this.#host = index.privateHost ?? index.host;
    return index;
  }

  async #create(dimension: number, signal?: AbortSignal): Promise<void> {
    const { cloud, region } = this.settings;
    const index = { name: this.name, dimension, metric: "cosine", spec: { serverless: { cloud, region } } };
    // A conflict means that another process got there first.
    await this.#onClient((client) => client.createIndex(index), signal).catch(ignore(CONFLICT));
  }

  async #onIndex<T>(work: (index: Index) => Promise<T>, signal?: AbortSignal): Promise<T> {
    if (!this.#host) await this.#describe(signal);
    return this.#onClient((client) => work(client.index({ host: this.#host })), signal);
  }

  async #onClient<T>(work: (client: Pinecone) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const { Pinecone } = await import("@pinecone-database/pinecone");
    const { apiKey, controllerUrl: controllerHostUrl } = this.settings;
    return this.transport((fetchApi) => work(new Pinecone({ apiKey, controllerHostUrl, fetchApi })), signal);
  }

  #unfit(reason: string): UsageError {
    return new UsageError(
      `The Pinecone index ${this.name} ${reason}. Set PINECONE_INDEX to a new name, leave PINECONE_HOST unset, and run \`plumbline reembed\`.`,
    );
  }
}

function ignore(status: number): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof ProviderError && error.status === status)) throw error;
  };
}

function* withinLimits(records: PineconeRecord[]): Generator<PineconeRecord[]> {
  let batch: PineconeRecord[] = [];
  let bytes = 0;
  for (const record of records) {
    // Records are plain ASCII, so characters are bytes.
    const size = JSON.stringify(record).length + 1;
    if (batch.length === MOST_RECORDS || bytes + size > MOST_BYTES) {
      yield batch;
      batch = [];
      bytes = 0;
    }
    batch.push(record);
    bytes += size;
  }
  if (batch.length > 0) yield batch;
}
