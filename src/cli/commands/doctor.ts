import { Command } from "commander";
import type { Finding } from "../../doctor.js";
import { examples, print, printJson, withApp } from "../command.js";

export function doctorCommand(): Command {
  return new Command("doctor")
    .description("Check the settings and the store, and try each provider with a small real request")
    .option("--json", "print the findings as JSON")
    .addHelpText("after", examples("plumbline doctor"))
    .action(({ json }: { json?: boolean }) =>
      withApp(async (app, interrupted) => {
        const findings: Finding[] = [];
        for await (const finding of (await import("../../doctor.js")).examine(app)) {
          findings.push(finding);
          if (!json) print(`${finding.status.padEnd(7)}  ${finding.check}: ${finding.detail}`);
          interrupted.throwIfAborted();
        }
        if (json) printJson({ findings });
        if (findings.some(({ status }) => status === "failed")) process.exitCode = 1;
      }),
    );
}
