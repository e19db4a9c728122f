import type { App, AppOptions } from "../app.js";

/**
 * What every command's action runs in. It reads the settings, opens the app, and closes it afterwards.
 * `interrupted` aborts on the first Ctrl-C or SIGTERM; a second one ends the process.
 *
 * Command files import whatever is heavy inside their action, so `--help` stays quick.
 */
export async function withApp(
  work: (app: App, interrupted: AbortSignal) => Promise<void>,
  options?: AppOptions,
): Promise<void> {
  const [{ createApp }, { loadSettings }] = await Promise.all([import("../app.js"), import("../settings/load.js")]);
  const app = await createApp(loadSettings(), options);
  const interruption = new AbortController();
  const interrupt = (): void => {
    if (interruption.signal.aborted) process.exit(130);
    interruption.abort();
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  try {
    await work(app, interruption.signal);
  } finally {
    await app.close();
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}

/** The closing part of a command's help. */
export function examples(...lines: string[]): string {
  return `\n${lines.length > 1 ? "Examples" : "Example"}:\n${lines.map((line) => `  $ ${line}`).join("\n")}`;
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** Keeps the process alive until the signal aborts. */
export async function aborted(signal: AbortSignal): Promise<void> {
  const keepAlive = setInterval(() => {}, 60_000);
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
  clearInterval(keepAlive);
}
