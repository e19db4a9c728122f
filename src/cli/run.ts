import { type Command, CommanderError } from "commander";
import { messageOf, PlumblineError, UsageError } from "../errors.js";

/** Exit 0: done. 1: it ran, and something failed. 2: wrong usage or settings. */
export async function run(program: Command): Promise<void> {
  // A closed pipe, as in `plumbline … | head`, is the reader's choice and no failure of ours.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  for (const command of [program, ...program.commands])
    command.exitOverride().showHelpAfterError("Add --help for usage.");
  try {
    await program.parseAsync();
  } catch (error) {
    process.exitCode = exitCodeOf(error);
    if (!(error instanceof CommanderError)) console.error(describe(error));
  }
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  return error instanceof UsageError ? 2 : 1;
}

function describe(error: unknown): unknown {
  if (error instanceof Error && error.name === "AbortError") return "Interrupted.";
  // The system's and the store's errors carry a code, and explain themselves. Anything else is a bug, so its stack helps.
  return error instanceof PlumblineError || (error instanceof Error && "code" in error)
    ? `error: ${messageOf(error)}`
    : error;
}
