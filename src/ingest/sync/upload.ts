import { UsageError } from "../../errors.js";
import { listRoots, saveRoot } from "../../store/root-store.js";
import { storable } from "../../text/storable.js";
import { formatOf, whyNotRead } from "../readers/formats.js";
import { hashOf, ingestSource, readingsOf, reportClashes } from "./ingest-source.js";
import { fileInMemory } from "./input-files.js";
import type { Run } from "./run.js";

export interface Upload {
  /** A file name, with or without folders. Its extension says the format, and a later upload of it replaces it. */
  name: string;
  bytes: Uint8Array;
}

export async function ingestUpload(run: Run, upload: Upload): Promise<void> {
  const { db, collection, settings } = run;
  const name = storable(upload.name).normalize().replaceAll("\\", "/");
  const format = formatOf(name);
  if (!format) throw new UsageError(`Cannot read "${name}": ${whyNotRead(name)}.`);

  const path = `upload:${name}`;
  if (run.groups) await saveRoot(db, collection, { path, groups: run.groups });
  const groups = (await listRoots(db, collection)).find((root) => root.path === path)?.groups ?? [];
  const source = { path, shown: name, name, groups };
  const file = fileInMemory(name, upload.bytes, settings.ingest);
  const open = await ingestSource(run, source, await hashOf(run, source, file, format), readingsOf(file, format));
  await run.writer.flush();
  reportClashes(run, name, open);
}
