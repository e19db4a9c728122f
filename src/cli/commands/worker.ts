import { Command } from "commander";
import { aborted, examples, withApp } from "../command.js";

export function workerCommand(): Command {
  return new Command("worker")
    .description("Score queued turns and watch for alerts, without serving")
    .addHelpText("after", examples("PLUMBLINE_DATABASE_URL=postgres://localhost/plumbline plumbline worker"))
    .action(() =>
      withApp(async (app, interrupted) => {
        app.background.start({ score: true });
        app.log.info({ judge: app.evaluator.judge, store: app.database.description }, "Worker started");
        await aborted(interrupted);
      }),
    );
}
