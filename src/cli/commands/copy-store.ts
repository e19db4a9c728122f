import { Command } from "commander";
import { examples, print } from "../command.js";

export function copyStoreCommand(): Command {
  return new Command("copy-store")
    .description("Copy the embedded store, whole, into an empty PostgreSQL database")
    .argument("[url]", "the database (default: PLUMBLINE_DATABASE_URL)")
    .addHelpText("after", examples("plumbline copy-store postgres://localhost/plumbline"))
    .action(async (url?: string) => {
      const [{ loadSettings }, { copyToPostgres }] = await Promise.all([
        import("../../settings/load.js"),
        import("../../store/copy.js"),
      ]);
      const copied = await copyToPostgres(loadSettings(url ? { PLUMBLINE_DATABASE_URL: url } : {}).store);
      print(
        `Copied ${copied.documents} documents and ${copied.turns} turns. Set PLUMBLINE_DATABASE_URL to use them; the embedded store is unchanged.`,
      );
    });
}
