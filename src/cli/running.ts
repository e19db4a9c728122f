import { existsSync, statSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { basename, dirname, extname, join, resolve } from "node:path";
import type { App } from "../app.js";
import { parse } from "../common/parse.js";
import { type RunOptions, runOptionsSchema, type TestCase } from "../contract/run.js";
import { DEFAULT_COLLECTION } from "../contract/scope.js";
import { UsageError } from "../errors.js";
import { casesOf } from "../eval/datasets/cases.js";
import { readRecords } from "../eval/datasets/records.js";
import { compareRuns } from "../eval/runs/compare.js";
import { checkGate, parseGate } from "../eval/runs/gates.js";
import { REPORT_FORMATS, type ReportFormat } from "../eval/runs/reports/formats.js";
import type { RunReport } from "../eval/runs/reports/report.js";
import { regressionCases } from "../store/regression-set.js";
import { progressBar } from "./progress.js";

export interface RunFlags extends Partial<Pick<RunOptions, "name" | "collection" | "metrics" | "concurrency">> {
  cases?: boolean;
  resume?: string;
  baseline?: string;
  gate?: string[];
  timeout?: number;
  format: ReportFormat;
  output?: string[];
}

type Request = RunFlags & { kind: RunOptions["kind"]; file?: string };

export async function runDataSet(app: App, request: Request, signal: AbortSignal): Promise<void> {
  // Whatever can be wrong with the flags shows before any token is spent.
  if ([request.file, request.cases, request.resume].filter(Boolean).length !== 1) {
    throw new UsageError(
      `Give one of: a data set's file, ${request.kind === "eval" ? "--cases, " : ""}or --resume RUN.`,
    );
  }
  const gates = (request.gate ?? []).map((gate) =>
    parseGate(gate, request.metrics ?? Object.keys(app.evaluator.thresholds)),
  );
  const outputs = (request.output ?? []).map((path) => ({ path, write: writerFor(path) }));
  const baseline = request.baseline === undefined ? undefined : await app.runs.detail(request.baseline);

  const id = request.resume ?? (await createRun(app, request, signal));
  const bar = progressBar("Rows");
  const limits = { concurrency: request.concurrency, timeoutSeconds: request.timeout };
  const { ended } = await app.runs.start(id, { signal, limits, onProgress: bar.update });
  const run = await ended.finally(bar.stop);

  const report = {
    ...run,
    comparison: baseline && compareRuns(run, baseline),
    gates: gates.map((gate) => checkGate(gate, run)),
  };
  process.stdout.write(REPORT_FORMATS[request.format].write(report));
  for (const { path, write } of outputs) {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, write(report));
  }
  const whole = run.status === "done" && run.errors === 0 && run.summary.every(({ failed }) => failed === 0);
  if (!whole)
    console.error(`Some rows have no scores. To try them again: plumbline ${request.kind} --resume ${run.id}`);
  if (!whole || report.gates.some(({ passed }) => !passed)) process.exitCode = 1;
}

function writerFor(path: string): (report: RunReport) => string {
  const format = Object.values(REPORT_FORMATS).find(({ extension }) => extension === extname(path).toLowerCase());
  if (!format)
    throw new UsageError(`--output ${path}: end the name in .json, .csv, .xml, .md or .txt, which picks the format.`);
  return format.write;
}

async function createRun(app: App, request: Request, signal: AbortSignal): Promise<string> {
  const { file, kind } = request;
  const options = parse(runOptionsSchema, {
    ...request,
    name: request.name ?? (file ? basename(resolve(file)) : "regression set"),
  });
  const folder = file && statSync(file, { throwIfNoEntry: false })?.isDirectory() ? file : undefined;
  const path = folder ? join(folder, "questions.jsonl") : file;
  const cases = path ? casesOf(await readRecords(path), kind, path) : await regressionCases(app.database.db);
  if (cases.length === 0) throw new UsageError("The regression set is empty. Add turns to it from the dashboard.");
  if (kind === "score") return app.runs.create(cases, options);

  if (folder && !options.collection) options.collection = await ingestCorpus(app, folder, signal);
  await requireDocuments(app, cases, options);
  if (cases.some(({ given, references }) => given && !references)) {
    console.error(
      "Note: eval asks anew, and ignores the response and answer columns. Right answers go under reference; to judge these, use plumbline score.",
    );
  }
  return app.runs.create(
    cases.map((testCase) => ({ ...testCase, given: undefined })),
    options,
  );
}

/** A benchmark's folder brings its own documents, which get a collection to themselves. */
async function ingestCorpus(app: App, folder: string, signal: AbortSignal): Promise<string | undefined> {
  const corpus = join(folder, "corpus.jsonl");
  if (!existsSync(corpus)) return undefined;
  const collection = `eval-${basename(resolve(folder)).replace(/[^\w.-]+/g, "-")}`.slice(0, 64);
  console.error(`Indexing ${corpus} as the collection ${collection}.`);
  const [failure] = (await app.ingestor.sync([corpus], { collection, signal })).failed;
  if (failure) throw new UsageError(`${failure.path}: ${failure.reason}`);
  return collection;
}

async function requireDocuments(app: App, cases: TestCase[], options: RunOptions): Promise<void> {
  const filled = (await app.documents.collections())
    .filter(({ documentCount }) => documentCount > 0)
    .map(({ name }) => name);
  const empty = cases
    .map(({ collection }) => options.collection ?? collection ?? DEFAULT_COLLECTION)
    .find((name) => !filled.includes(name));
  if (empty)
    throw new UsageError(`The collection "${empty}" has no documents to answer from. Run plumbline ingest first.`);
}
