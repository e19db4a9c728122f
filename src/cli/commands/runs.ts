import { Command, Option } from "commander";
import { examples, print, printJson, withApp } from "../command.js";
import { commaSeparated, repeated, wholeNumber } from "../options.js";
import type { RunFlags } from "../running.js";

function runCommand(kind: "eval" | "score"): Command {
  return new Command(kind)
    .argument("[file]", "a data set: JSONL, JSON or CSV")
    .option("--name <name>", "what to call the run (default: the file's name)")
    .option("--metrics <keys>", "score only these, separated by commas", commaSeparated)
    .option("--gate <rule>", "exit 1 unless a metric's mean meets this; repeatable", repeated)
    .option("--baseline <run>", 'compare with an earlier run: its id, its name, or "last"')
    .option("--resume <run>", "finish a stopped run, and try its failed rows again")
    .option("--concurrency <rows>", "rows at a time (default: 4)", wholeNumber(1, 64))
    .option("--timeout <seconds>", "stop after this long, keeping the finished rows", wholeNumber(1, 604_800))
    .addOption(
      new Option("--format <format>", "what to print")
        .choices(["table", "json", "csv", "junit", "markdown"])
        .default("table"),
    )
    .addOption(new Option("--json", "the same as --format json").implies({ format: "json" }))
    .option("--output <file>", "also write a .json, .csv, .xml or .md report; repeatable", repeated)
    .action((file: string | undefined, flags: RunFlags) =>
      withApp(async (app, signal) => (await import("../running.js")).runDataSet(app, { ...flags, kind, file }, signal)),
    );
}

export function evalCommand(): Command {
  return runCommand("eval")
    .description("Ask a data set's questions, and score the answers")
    .option("--collection <name>", "the collection to ask")
    .option("--cases", "ask the regression set of saved turns, in place of a file")
    .addHelpText(
      "after",
      examples(
        "plumbline eval questions.jsonl --gate 'faithfulness>=0.9'",
        "plumbline eval --cases --baseline last --output report.md",
      ),
    );
}

export function scoreCommand(): Command {
  return runCommand("score")
    .description("Score answers that another system gave")
    .addHelpText("after", examples("plumbline score answers.csv --metrics faithfulness,context_precision"));
}

export function runsCommand(): Command {
  return new Command("runs")
    .description("List the stored runs")
    .option("--json", "print them as JSON")
    .addHelpText("after", examples("plumbline runs"))
    .action(({ json }: { json?: boolean }) =>
      withApp(async (app) => {
        const [runs, { alignedTable }] = await Promise.all([app.runs.list(), import("../../text/table.js")]);
        if (json) return printJson({ runs });
        const rows = runs.map((run) => [
          run.id,
          run.createdAt.slice(0, 16),
          run.status,
          `${run.finished}/${run.total}`,
          run.name,
        ]);
        print(
          rows.length > 0
            ? alignedTable([["id", "started (UTC)", "status", "rows", "name"], ...rows])
            : "No runs yet. Start one with: plumbline eval FILE",
        );
      }),
    );
}
