import { spawn } from "node:child_process";
import { once } from "node:events";
import { tmpdir } from "node:os";
import { onTestFinished } from "vitest";
import { packageFile } from "../../src/package-files.js";

interface Options {
  /** All that the process sees, PATH aside. Give it a store: see emptyStore(). */
  env?: Record<string, string>;
  cwd?: string;
  script?: string;
}

/** Starts the built command line. It is killed when the test ends. */
export function startCli(
  args: string[],
  { env = {}, cwd = env.PLUMBLINE_DATA_DIR ?? tmpdir(), script = "dist/src/cli/main.js" }: Options = {},
) {
  const child = spawn(process.execPath, [packageFile(script), ...args], {
    cwd,
    env: { PATH: process.env.PATH, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  const exited = once(child, "close").then(([code]) => ({ code: code as number | null, ...output }));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
  });
  return { child, output, exited };
}

export function runCli(args: string[], options?: Options) {
  return startCli(args, options).exited;
}
