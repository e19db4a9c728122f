/**
 * Times ingest and an unchanged re-sync of synthetic passages, each in a process of its own, on a new embedded store.
 *
 *   npm run build && npx tsx bench/ingest.ts [--files] [PASSAGES…]
 *
 * The passages are the rows of one JSONL file, or with --files, a Markdown file each. Times include starting Node.
 */

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { sumOf } from "../src/common/arithmetic.js";
import { MEGABYTE } from "../src/common/units.js";
import { ingestReportSchema } from "../src/ingest/report.js";
import { packageFile } from "../src/package-files.js";
import { rounded } from "./figures.js";
import { syntheticCorpus, writeSyntheticCorpus } from "./synthetic-corpus.js";

const REPORT_USAGE = `data:text/javascript,${encodeURIComponent(`
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())));
`)}`;

interface Cost {
  seconds: number;
  cpuSeconds: number;
  peakMegabytes: number;
}

function ingest(folder: string, outcome: "added" | "unchanged", expected: number): Cost {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_USAGE, packageFile("dist/src/cli/main.js"), "ingest", "corpus", "--json"],
    { cwd: folder, env: { PLUMBLINE_DATA_DIR: "store" }, encoding: "utf8" },
  );
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0 || ingestReportSchema.parse(JSON.parse(stdout))[outcome] !== expected) {
    throw new Error(`Expected ${expected} ${outcome}:\n${stdout}${stderr}`);
  }
  const usage: NodeJS.ResourceUsage = JSON.parse(stderr.trim().split("\n").at(-1) ?? "");
  return { seconds, cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6, peakMegabytes: usage.maxRSS / 1024 };
}

function writeAsFiles(corpus: string, count: number): void {
  for (const { id, title, text } of syntheticCorpus(count)) {
    mkdirSync(join(corpus, id.slice(-2)), { recursive: true });
    writeFileSync(join(corpus, id.slice(-2), `${id}.md`), `# ${title}\n\n${text}\n`);
  }
}

const { values, positionals } = parseArgs({ options: { files: { type: "boolean" } }, allowPositionals: true });
const rows: Record<string, number>[] = [];

for (const passages of positionals.length > 0 ? positionals.map(Number) : [10_000, 100_000]) {
  const folder = mkdtempSync(join(tmpdir(), "plumbline-bench-"));
  const [corpus, store] = [join(folder, "corpus"), join(folder, "store")];
  try {
    mkdirSync(corpus);
    if (values.files) writeAsFiles(corpus, passages);
    else await writeSyntheticCorpus(join(corpus, "passages.jsonl"), passages);
    const first = ingest(folder, "added", passages);
    const again = ingest(folder, "unchanged", passages);
    rows.push({
      passages,
      "ingest s": rounded(first.seconds),
      "CPU s": rounded(first.cpuSeconds),
      "peak MB": rounded(first.peakMegabytes),
      "re-sync s": rounded(again.seconds),
      "re-sync CPU s": rounded(again.cpuSeconds),
      "store MB": rounded(sumOf(readdirSync(store), (name) => statSync(join(store, name)).size) / MEGABYTE),
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
console.table(rows);
