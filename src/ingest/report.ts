import { z } from "zod";

const note = z.object({ path: z.string(), reason: z.string() });
export type Note = z.infer<typeof note>;

/** The counts are of documents: a file is one, and so is each row of a JSONL file. */
export const ingestReportSchema = z.object({
  added: z.number(),
  updated: z.number(),
  unchanged: z.number(),
  removed: z.number(),
  failed: z.array(note).describe("Files and rows that could not be read. Their earlier versions stay."),
  skipped: z.array(note).describe("Empty files, links, and files of a kind that is not read"),
  warnings: z.array(note),
  interrupted: z.boolean().optional().describe("Set where it was stopped early. The next run carries on."),
});
export type IngestReport = z.infer<typeof ingestReportSchema>;

export function emptyReport(): IngestReport {
  return { added: 0, updated: 0, unchanged: 0, removed: 0, failed: [], skipped: [], warnings: [] };
}

const MAX_LISTED_SKIPS = 10;

/** For a terminal: what went wrong, and then the counts. */
export function describeReport(report: IngestReport): string {
  const { added, updated, unchanged, removed, failed, skipped, warnings, interrupted } = report;
  // A file's name is not ours, and must not reach the terminal as an escape sequence.
  const list = (label: string, notes: Note[]): string[] =>
    notes.map(({ path, reason }) => `${label} ${path}: ${reason}`.replace(/\p{Cc}/gu, " "));
  const unlisted = skipped.length - MAX_LISTED_SKIPS;
  return [
    ...list("Skipped", skipped.slice(0, MAX_LISTED_SKIPS)),
    ...(unlisted > 0 ? [`Skipped ${unlisted} more, which \`plumbline ingest --json\` lists.`] : []),
    ...list("Note on", warnings),
    ...list("Failed", failed),
    `Documents: ${added} added, ${updated} updated, ${unchanged} unchanged, ${removed} removed, ${failed.length} failed.`,
    ...(interrupted ? ["Stopped early. Run the same command to carry on."] : []),
  ].join("\n");
}
