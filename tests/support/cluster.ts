import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { packageFile } from "../../src/package-files.js";

// Nothing here needs Vitest, so the load benchmark uses it too.

export interface Node {
  child: ChildProcess;
  /** Resolves once it is at work: to a server's address, or to an empty string for a worker. */
  ready: Promise<string>;
  /** Resolves to the exit code. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

/** A real `plumbline serve` on a free port, or a `plumbline worker`, with these settings and no others. */
export function startNode(role: "serve" | "worker", env: Record<string, string>, nodeFlags: string[] = []): Node {
  const args = [...nodeFlags, packageFile("dist/src/cli/main.js"), role, ...(role === "serve" ? ["--port", "0"] : [])];
  const child = spawn(process.execPath, args, { cwd: env.PLUMBLINE_DATA_DIR, env });
  const exited = once(child, "close");
  let output: string | undefined = "";
  const ready = new Promise<string>((resolve, reject) => {
    function read(chunk: Buffer) {
      if (output === undefined) return;
      output += chunk;
      const started = /Chat +(\S+)\/\n|Worker started/.exec(output);
      if (!started) return;
      output = undefined;
      resolve(started[1] ?? "");
    }
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    void exited.then(() => reject(new Error(`${role} ended before it was ready:\n${output}`)));
  });
  // A node may be killed on purpose before anyone has waited for it.
  ready.catch(() => {});
  return {
    child,
    ready,
    async stop(signal = "SIGKILL") {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}
