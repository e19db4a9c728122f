import { storable } from "../../text/storable.js";
import type { Format } from "../readers/formats.js";
import type { InputFile, Reading } from "../readers/reader.js";
import type { OpenSource } from "./batch-writer.js";
import { reasonOf } from "./input-files.js";
import { hashFile, prepare } from "./prepare.js";
import type { Run } from "./run.js";

const MAX_LISTED_PROBLEMS = 20;

export interface SourceToRead {
  path: string;
  /** How messages name it. */
  shown: string;
  /** The id of its document, unless it holds rows. */
  name: string;
  groups: string[];
}

export async function hashOf(run: Run, source: SourceToRead, file: InputFile, format: Format): Promise<string> {
  const { chunkSize, legacyEncoding } = run.settings.ingest;
  const blocks = format.streams ? file.blocks() : [await file.bytes()];
  return hashFile(blocks, [source.name, source.groups, chunkSize, legacyEncoding]);
}

export async function* readingsOf(file: InputFile, format: Format): AsyncGenerator<Reading> {
  try {
    yield* (await format.load()).read(file);
  } catch (error) {
    yield { problem: reasonOf(error) };
  }
}

/**
 * Hands a source's documents to the writer. A source with any problem is left incomplete: what could be read goes in,
 * nothing is removed (a bad row may be the new version of any stored one), and the next sync reports it again.
 */
export async function ingestSource(
  { settings, report, writer, signal }: Run,
  source: SourceToRead,
  hash: string,
  readings: AsyncIterable<Reading> | Iterable<Reading>,
): Promise<OpenSource> {
  const open: OpenSource = { path: storable(source.path), ids: new Set(), clashes: new Map() };
  const options = { ...source, chunkSize: settings.ingest.chunkSize };
  const places = new Map<string, string | undefined>();
  let [problems, empty] = [0, 0];
  let unreadDate: unknown;
  const fail = (reason: string): void => {
    if (++problems <= MAX_LISTED_PROBLEMS) report.failed.push({ path: source.shown, reason });
  };

  for await (const reading of readings) {
    if (signal?.aborted) return open;
    const document = prepare(reading, options);
    if ("problem" in document) fail(document.problem);
    else if (!document.content.text.trim()) empty += 1;
    else if (places.has(document.id)) {
      fail(`${document.place}: the id "${document.id}" is already that of ${places.get(document.id)}`);
    } else {
      places.set(document.id, document.place);
      if (!document.described.date) unreadDate ??= document.described.metadata.date || undefined;
      await writer.add(open, document);
    }
  }

  if (unreadDate) {
    const reason = `the date "${unreadDate}" is unclear, so ranking and date filters go without it; write YYYY-MM-DD`;
    report.warnings.push({ path: source.shown, reason });
  }
  const unlisted = problems - MAX_LISTED_PROBLEMS;
  if (unlisted > 0) report.failed.push({ path: source.shown, reason: `${unlisted} more rows cannot be read` });
  if (problems > 0) return open;
  writer.complete(open, hash);
  if (places.size === 0) report.skipped.push({ path: source.shown, reason: "it holds no text" });
  else if (empty > 0) report.skipped.push({ path: source.shown, reason: `there is no text in ${empty} of its rows` });
  return open;
}

/** Call it once the writer has flushed. */
export function reportClashes({ report }: Run, shown: string, { clashes }: OpenSource): void {
  const [first] = clashes;
  if (!first) return;
  const [id, rival] = first;
  const others = clashes.size > 1 ? ` (and likewise ${clashes.size - 1} more)` : "";
  const reason = `the id "${id}" belongs to ${rival}, so this one has its path put in front${others}`;
  report.warnings.push({ path: shown, reason });
}
