/**
 * A space is one embedder's set of vectors. Vectors of different spaces are never compared.
 *
 * Rows outlive their chunks until the next sync: they say what to delete from Pinecone, and spare the unchanged
 * passages of an edited document from being embedded again.
 */
export interface VectorTables {
  /** Narrow, because every local search scans it. */
  vectors: {
    space: string;
    collection: string;
    chunk: number;
    /** `documents.id`. */
    document: number;
    /** One bit for each dimension: whether it is positive. */
    signs: Uint8Array;
    /** The id of the remote index that is known to hold it, or "". */
    published: string;
  };
  embeddings: {
    space: string;
    chunk: number;
    /** Of the text that was embedded. */
    input_hash: string;
    /** Little-endian 32-bit floats, of length 1. */
    vector: Uint8Array;
  };
}
