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
  await retireSamples(app, paths.length > 0);
  if (paths.length > 0) return ingest(app, paths, signal);
  if (!(await app.documents.isEmpty())) return;
  if (!useSamples) return console.error("The store holds no documents yet. Add some with: plumbline ingest PATH");

  const folder = packageFile("examples/handbook");
  console.error("Indexing the sample handbook of a fictional company. For your own documents: npm start -- ./docs");
  await writeProperty(app.database.db, SAMPLES, folder);
  await ingest(app, [folder], signal);
}

/** They go before the user's documents come, so that none of those finds its name taken. */
async function retireSamples({ database: { db }, documents, ingestor }: App, ownAreComing: boolean): Promise<void> {
  const folder = await readProperty(db, SAMPLES, z.string().nullable());
  if (!folder) return;
  const samples = (await documents.sources(DEFAULT_COLLECTION)).map(({ path }) => path.startsWith(folder + sep));
  if (!ownAreComing && samples.every(Boolean)) return;
  await writeProperty(db, SAMPLES, null);
  if (!samples.some(Boolean)) return;
  await ingestor.forget([folder]);
  console.error("Took the sample handbook out, to make way for your own documents.");
}

async function ingest(app: App, paths: string[], signal: AbortSignal): Promise<void> {
  const bar = progressBar("Reading");
  console.error(describeReport(await app.ingestor.sync(paths, { signal, onProgress: bar.update }).finally(bar.stop)));
}
