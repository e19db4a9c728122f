import { Command } from "commander";
import { examples, withApp } from "../command.js";
import { wholeNumber } from "../options.js";

export function serveCommand({ samples = false } = {}): Command {
  return new Command("serve")
    .description("Serve the chat page, widget, dashboard and API")
    .argument("[paths...]", "files and folders to ingest first")
    .option("--port <number>", "port to listen on (default: 3000)", wholeNumber(0, 65_535))
    .option("--host <address>", "address to listen on (default: 127.0.0.1)")
    .addHelpText("after", examples("plumbline serve ./docs --port 8080"))
    .action((paths: string[], address: { port?: number; host?: string }) =>
      withApp(
        async (app, interrupted) =>
          (await import("../serving.js")).serve(app, { paths, samples, address, interrupted }),
        { scoreInThread: true },
      ),
    );
}
