import { sumOf } from "../../common/arithmetic.js";
import { NotFoundError } from "../../errors.js";
import { listRoots, removeRoot } from "../../store/root-store.js";
import { emptyReport } from "../report.js";
import { createBatchWriter, type OpenSource } from "./batch-writer.js";
import { hashOf, ingestSource, readingsOf, reportClashes, type SourceToRead } from "./ingest-source.js";
import { fileOnDisk, reasonOf } from "./input-files.js";
import { pace } from "./pace.js";
import { canonical, isWithin, nameOf } from "./paths.js";
import { governingRoot, refuseLostGroups, rememberRoots } from "./roots.js";
import type { Run } from "./run.js";
import { type FoundFile, findTargets, hasLeft, survey } from "./survey.js";

type FileToRead = FoundFile & SourceToRead;

/** Makes the collection match these files and folders. */
export async function syncPaths(run: Run, paths: string[]): Promise<void> {
  const { store, collection, report } = run;
  const targets = await findTargets(paths);
  const roots = await rememberRoots(run, targets);
  const found = await survey(targets, run.settings.store.dataDir, report);
  const hashes = new Map((await store.sources(collection)).map(({ path, hash }) => [path, hash]));

  // Removals come first, so that a file that was moved or renamed finds its ids free.
  const gone = [...hashes.keys()].filter((path) => hasLeft(path, targets, found, roots));
  const arrived = [...found.files.keys()].filter((path) => !hashes.has(path));
  refuseLostGroups(gone, arrived, roots);
  report.removed += await store.removeSources(collection, gone);

  const files = [...found.files.values()].map((file) => ({
    ...file,
    name: nameOf(file.path, roots),
    groups: governingRoot(file.path, roots)?.groups ?? [],
  }));
  const read = await readChanged(run, files, hashes);
  for (const [file, open] of await reclaimIds(run, read)) reportClashes(run, file.shown, open);

  if (!run.groups?.length) return;
  const failed = new Set(report.failed.map(({ path }) => path));
  for (const { shown } of files.filter(({ path, shown }) => failed.has(shown) && hashes.has(path))) {
    report.warnings.push({ path: shown, reason: "what could not be read again keeps its earlier groups" });
  }
}

/** Takes out all that was ingested from these paths, whether or not they still exist. */
export async function forgetPaths({ db, store, collection, report }: Run, paths: string[]): Promise<void> {
  const known = [...(await store.sources(collection)), ...(await listRoots(db, collection))].map(({ path }) => path);
  const within = async (shown: string): Promise<string[]> => {
    const folder = await canonical(shown);
    const found = shown ? known.filter((path) => isWithin(path, folder)) : [];
    if (found.length === 0) throw new NotFoundError(`Nothing in "${collection}" was ingested from "${shown}".`);
    return found;
  };
  const gone = new Set((await Promise.all(paths.map(within))).flat());
  report.removed += await store.removeSources(collection, [...gone]);
  for (const { path } of await listRoots(db, collection)) if (gone.has(path)) await removeRoot(db, collection, path);
}

async function readChanged(
  run: Run,
  files: FileToRead[],
  hashes: Map<string, string>,
): Promise<Map<FileToRead, OpenSource>> {
  const { store, settings, collection, report } = run;
  const total = sumOf(files, ({ size }) => size);
  const show = (bytes: number): void => run.onProgress?.(kilobytes(bytes), kilobytes(total), "Reading (kB)");
  const read = new Map<FileToRead, OpenSource>();
  const unchanged: string[] = [];
  let done = 0;

  for (const file of files) {
    if (run.signal?.aborted) break;
    let streamed: number | undefined;
    const input = fileOnDisk(file, settings.ingest, (bytes) => {
      if (streamed === undefined) return;
      streamed += bytes;
      show(done + streamed);
    });
    const hash = await hashOf(run, file, input, file.format).catch((error: unknown) => {
      report.failed.push({ path: file.shown, reason: reasonOf(error) });
    });
    streamed = 0;
    if (hash && hash === hashes.get(file.path)) unchanged.push(file.path);
    else if (hash) read.set(file, await ingestSource(run, file, hash, readingsOf(input, file.format)));
    done += file.size;
    show(done);
    await pace();
  }
  await run.writer.flush();
  report.unchanged += (await store.documentsOf(collection, unchanged)).length;
  return new Map([...read].filter(([, open]) => open.clashes.size > 0));
}

/** A row that moved to a file which is read earlier found its id still taken. By now it is free. */
async function reclaimIds(run: Run, read: Map<FileToRead, OpenSource>): Promise<[FileToRead, OpenSource][]> {
  const { store, collection, settings, writer } = run;
  const isFreed = ([, open]: [FileToRead, OpenSource]): boolean =>
    [...open.clashes.keys()].some((id) => writer.freed.has(id));
  const again = [...read].filter(isFreed).map(([file]) => file);
  // These documents were counted the first time.
  const report = emptyReport();
  const quiet = createBatchWriter(store, { collection, chunkSize: settings.ingest.chunkSize, report });
  const reread = await readChanged({ ...run, report, writer: quiet, onProgress: undefined }, again, new Map());
  return [...[...read].filter((entry) => !isFreed(entry)), ...reread];
}

function kilobytes(bytes: number): number {
  return Math.ceil(bytes / 1024);
}
