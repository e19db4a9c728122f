import { readFileSync } from "node:fs";
import type { App } from "../../src/app.js";
import { chunkDocument } from "../../src/ingest/chunking/chunker.js";
import { formatOf } from "../../src/ingest/readers/formats.js";
import { readingsOf } from "../../src/ingest/sync/ingest-source.js";
import { fileInMemory } from "../../src/ingest/sync/input-files.js";
import { prepare } from "../../src/ingest/sync/prepare.js";
import { readSettings } from "../../src/settings/index.js";

export const EVERYTHING = { collection: "default", groups: "all" } as const;

export const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

export const jsonl = (...rows: object[]) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");

/** What a file would be stored as, with no store. */
export async function readAll(name: string, data: string | Uint8Array = fixture(name)) {
  const settings = readSettings({}).ingest;
  const results = [];
  for await (const reading of readingsOf(fileInMemory(name, Buffer.from(data), settings), formatOf(name)!)) {
    results.push(prepare(reading, { name, groups: [], chunkSize: settings.chunkSize }));
  }
  return {
    problems: results.flatMap((result) => ("problem" in result ? [result.problem] : [])),
    documents: results.flatMap((result) => {
      if ("problem" in result) return [];
      const { id, described, content } = result;
      const chunks = chunkDocument(content, described.title, settings.chunkSize);
      return [{ id, ...described, text: content.text, chunks }];
    }),
  };
}

export async function readOne(name: string, data?: string | Uint8Array) {
  const { documents, problems } = await readAll(name, data);
  if (problems.length > 0 || documents.length !== 1) throw new Error(`Not one document: ${problems}`);
  return documents[0]!;
}

export async function problemWith(name: string, data?: string | Uint8Array) {
  const { documents, problems } = await readAll(name, data);
  if (documents.length > 0) throw new Error(`${name} was read`);
  return problems.join("\n");
}

/** Each stored document's text, by its id, as a caller with these groups sees them. */
export async function stored({ documents }: App, groups: string[] | "all" = "all", collection = "default") {
  const scope = { collection, groups };
  const texts: Record<string, string> = {};
  for (const { documentId } of (await documents.list(scope, { limit: 100 })).documents) {
    texts[documentId] = (await documents.chunks(scope, documentId)).map(({ text }) => text).join("\n");
  }
  return texts;
}
