import { Command } from "commander";
import { examples, print, withApp } from "../command.js";

export function backupCommand(): Command {
  return new Command("backup")
    .description("Back up the embedded store, even while it is in use")
    .argument("<folder>", "where to write it; to restore, point PLUMBLINE_DATA_DIR there")
    .addHelpText("after", examples("plumbline backup ./backups/monday"))
    .action((folder: string) =>
      withApp(async ({ database }) => {
        const { backUp } = await import("../../store/sqlite/backup.js");
        print(`Backed up to ${await backUp(database, folder)}`);
      }),
    );
}
