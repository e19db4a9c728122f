import { appendFileSync, existsSync } from "node:fs";
import { Command } from "commander";
import type { App } from "../../app.js";
import { UsageError } from "../../errors.js";
import { examples, print, withApp } from "../command.js";
import { wholeNumber } from "../options.js";

interface Flags {
  count: number;
  mix?: string;
  collection: string;
  concurrency: number;
  seed: number;
  output?: string;
}

export function generateCommand(): Command {
  return new Command("generate")
    .description("Have a model write a test set from the documents")
    .option("--count <questions>", "how many to write", wholeNumber(1, 10_000), 20)
    .option("--mix <weights>", "of simple, reasoning, multi-hop, comparative and unanswerable (default: 3, 2, 3, 1, 1)")
    .option("--collection <name>", "the collection to draw on", "default")
    .option("--concurrency <questions>", "how many at a time", wholeNumber(1, 64), 4)
    .option("--seed <number>", "picks the passages", wholeNumber(0, 2 ** 31), 1)
    .option("--output <file>", "a new JSONL file (default: standard output)")
    .addHelpText("after", examples("plumbline generate --count 50 --mix simple=1,multi-hop=2 --output questions.jsonl"))
    .action((flags: Flags) => withApp((app, signal) => generate(app, flags, signal)));
}

async function generate(app: App, { output, collection, ...flags }: Flags, signal: AbortSignal): Promise<void> {
  const [{ generateQuestions }, { DEFAULT_MIX, parseMix }, { loadChatModel }, { progressBar }] = await Promise.all([
    import("../../eval/generation/generate.js"),
    import("../../eval/generation/kinds.js"),
    import("../../providers/chat-model.js"),
    import("../progress.js"),
  ]);
  const mix = flags.mix === undefined ? DEFAULT_MIX : parseMix(flags.mix);
  const settings = app.settings.models.engine ?? app.settings.models.judge;
  if (!settings)
    throw new UsageError(
      "Writing questions takes a model, and none is set up. Set ANTHROPIC_API_KEY, or PLUMBLINE_ENGINE=openai with its settings.",
    );
  if (output && existsSync(output)) throw new UsageError(`${output} exists already. Name a new file.`);

  const bar = progressBar("Questions");
  let written = 0;
  bar.update(written, flags.count);
  const { rejected } = await generateQuestions(app, {
    ...flags,
    mix,
    signal,
    model: await loadChatModel(settings, app.settings.agent.modelOptions),
    scope: { collection, groups: "all" },
    onRow(row): void {
      if (output) appendFileSync(output, `${JSON.stringify(row)}\n`);
      else print(JSON.stringify(row));
      bar.update(++written, flags.count);
    },
  }).finally(bar.stop);

  console.error(
    `Wrote ${written} of ${flags.count} questions, and rejected ${rejected} drafts. A model wrote them: read them before you gate on them.`,
  );
  if (written < flags.count) process.exitCode = 1;
}
