import { Command, Option } from "commander";
import { messageOf } from "../../errors.js";
import type { IngestReport } from "../../ingest/report.js";
import { examples, print, printJson, withApp } from "../command.js";

interface Flags {
  collection?: string;
  /** False under --no-groups. */
  groups?: string[] | false;
  watch?: boolean;
  remove?: boolean;
  json?: boolean;
}

const INTERRUPTED = 130;

export function ingestCommand(): Command {
  return new Command("ingest")
    .description("Make the index match these files and folders")
    .argument("<paths...>", "files and folders")
    .option("--collection <name>", 'the collection to write to (default: "default")')
    .option("--groups <names>", "only these access groups may read them; remembered for later syncs", addGroups)
    .option("--no-groups", "lift the groups that were given before")
    .option("--watch", "keep running, and sync after every change")
    .addOption(new Option("--remove", "take these paths out of the index").conflicts(["watch", "groups"]))
    .option("--json", "print the report as JSON (a line for each sync, with --watch)")
    .addHelpText(
      "after",
      examples(
        "plumbline ingest ./docs",
        "plumbline ingest ./people --collection staff --groups hr,managers",
        "plumbline ingest ./docs --watch",
      ),
    )
    .action(ingest);
}

function addGroups(names: string, earlier?: string[] | false): string[] {
  return [...(earlier || []), ...names.split(",")];
}

async function ingest(paths: string[], flags: Flags): Promise<void> {
  const [{ progressBar }, { describeReport }] = await Promise.all([
    import("../progress.js"),
    import("../../ingest/report.js"),
  ]);
  await withApp(async ({ ingestor }, signal) => {
    let bar = progressBar("Reading");
    const clearBar = (): void => {
      bar.stop();
      bar = progressBar("Reading");
    };
    const options = {
      collection: flags.collection,
      groups: flags.groups === false ? [] : flags.groups,
      signal,
      onProgress: (done: number, total: number, label: string) => bar.update(done, total, label),
    };

    if (flags.watch) {
      const onSync = (report: IngestReport): void => {
        clearBar();
        print(flags.json ? JSON.stringify(report) : describeReport(report));
      };
      const onError = (error: unknown): void => {
        clearBar();
        process.stderr.write(`${messageOf(error)}\n`);
      };
      process.stderr.write("Watching for changes. Press Ctrl-C to stop.\n");
      return ingestor.watch(paths, { ...options, onSync, onError });
    }

    const report = await (flags.remove ? ingestor.forget : ingestor.sync)(paths, options).finally(clearBar);
    if (flags.json) printJson(report);
    else print(describeReport(report));
    if (report.interrupted) process.exitCode = INTERRUPTED;
    else if (report.failed.length > 0) process.exitCode = 1;
  });
}
