import { Command } from "commander";
import type { App } from "../../app.js";
import { examples, print, printJson, withApp } from "../command.js";

interface Flags {
  json?: boolean;
}

export function calibrateCommand(): Command {
  return new Command("calibrate")
    .description("Report how far the judge's faithfulness verdicts agree with people's labels")
    .argument(
      "[file]",
      "JSONL, JSON or CSV with question, contexts, response and faithful (default: the turns you labelled)",
    )
    .option("--json", "print the figures as JSON")
    .addHelpText("after", examples("plumbline calibrate labelled.jsonl", "PLUMBLINE_JUDGE=local plumbline calibrate"))
    .action((file: string | undefined, flags: Flags) => withApp((app, signal) => report(app, file, flags, signal)));
}

async function report(app: App, file: string | undefined, { json }: Flags, signal: AbortSignal): Promise<void> {
  const [{ calibrate }, { readLabelledFile, readLabelledTurns }, { calibrationReport }, { progressBar }] =
    await Promise.all([
      import("../../eval/calibration/calibrate.js"),
      import("../../eval/calibration/labels.js"),
      import("../../eval/calibration/report.js"),
      import("../progress.js"),
    ]);
  const answers = await (file === undefined ? readLabelledTurns(app) : readLabelledFile(file));
  const bar = progressBar("Judging");
  const calibration = await calibrate(app.evaluator, answers, {
    concurrency: app.settings.evaluation.concurrency,
    signal,
    onProgress: (done) => bar.update(done, answers.length),
  }).finally(bar.stop);

  if (json) printJson(calibration);
  else print(calibrationReport(calibration));
  if (calibration.unjudged.count > 0) process.exitCode = 1;
}
