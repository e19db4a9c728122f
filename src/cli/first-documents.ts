import { sep } from "node:path";
import { z } from "zod";
import type { App } from "../app.js";
import { DEFAULT_COLLECTION } from "../contract/scope.js";
import { describeReport } from "../ingest/report.js";
import { packageFile } from "../package-files.js";
import { readProperty, writeProperty } from "../store/properties.js";
import { progressBar } from "./progress.js";

/** Holds the folder that the samples came from, for as long as they are in the store. */
const SAMPLES = "sample_documents";

/** Ingests what the server was started with. The samples fill an empty store, and leave once it has real documents. */
export async function prepareDocuments(
  app: App,
  paths: string[],
  useSamples: boolean,
  signal: AbortSignal,
): Promise<void> {
  const { db } = app.database;
  if (paths.length > 0) await ingest(app, paths, signal);

  if (await app.documents.isEmpty()) {
    if (!useSamples || paths.length > 0)
      return console.error("The store holds no documents yet. Add some with: plumbline ingest PATH");
    const folder = packageFile("examples/handbook");
    console.error("Indexing the sample handbook of a fictional company. For your own documents: npm start -- ./docs");
    await writeProperty(db, SAMPLES, folder);
    return ingest(app, [folder], signal);
  }

  const folder = await readProperty(db, SAMPLES, z.string().nullable());
  if (!folder) return;
  const sources = await app.documents.sources(DEFAULT_COLLECTION);
  if (sources.every(({ path }) => path.startsWith(folder + sep))) return;
  await app.ingestor.forget([folder]);
  await writeProperty(db, SAMPLES, null);
  console.error("Took the sample handbook out, now that there are documents of your own.");
}

async function ingest(app: App, paths: string[], signal: AbortSignal): Promise<void> {
  const bar = progressBar("Reading");
  console.error(describeReport(await app.ingestor.sync(paths, { signal, onProgress: bar.update }).finally(bar.stop)));
}
