import { randomUUID } from "node:crypto";
import { type RawBuilder, sql } from "kysely";
import { batches } from "../common/batches.js";
import type { RowResult, Run, RunMetric, RunRow, TestCase } from "../contract/run.js";
import { NotFoundError } from "../errors.js";
import { storable } from "../text/storable.js";
import type { Db } from "./database.js";

/** A run whose process has been silent this long is taken to have died. */
const SILENCE_MS = 15_000;
const INSERT_BATCH = 500;

export interface RunStore {
  create(run: Pick<Run, "name" | "options" | "settings">, cases: TestCase[]): Promise<string>;
  list(): Promise<Run[]>;
  /** By id, by name (the latest of that name), or `last`. */
  find(reference: string): Promise<Run>;
  rows(runId: string): Promise<RunRow[]>;
  saveRow(runId: string, position: number, result: RowResult): Promise<void>;
  /** Takes a run that nobody is working on. Gives the token for the next two, or nothing where it is taken. */
  claim(runId: string): Promise<string | undefined>;
  /** False once the run has been cancelled or deleted, in whichever process. */
  heartbeat(runId: string, runner: string): Promise<boolean>;
  finish(runId: string, runner: string, status: "done" | "stopped", summary: RunMetric[]): Promise<void>;
  cancel(runId: string): Promise<void>;
  remove(runId: string): Promise<void>;
}

export function createRunStore(db: Db): RunStore {
  const count = (...states: string[]): RawBuilder<number> =>
    sql`(select count(*) from run_rows where run_id = runs.id and state in (${sql.join(states)}))`;
  const newestFirst = db
    .selectFrom("runs")
    .selectAll()
    .select([
      count("waiting", "answered", "error").as("total"),
      count("answered", "error").as("finished"),
      count("error").as("errors"),
    ])
    .orderBy("created_at", "desc");

  async function read(query: typeof newestFirst): Promise<Run[]> {
    return (await query.execute()).map(({ id, name, status, total, finished, errors, ...row }) => ({
      id,
      name,
      status: status === "running" && row.heartbeat_at < Date.now() - SILENCE_MS ? "stopped" : status,
      createdAt: new Date(row.created_at).toISOString(),
      total,
      finished,
      errors,
      options: JSON.parse(row.options),
      settings: JSON.parse(row.settings),
      summary: JSON.parse(row.summary),
    }));
  }

  return {
    create: ({ name, options, settings }, cases) =>
      db.transaction().execute(async (transaction) => {
        const id = randomUUID().replaceAll("-", "").slice(0, 12);
        const described = {
          name: storable(name),
          options: JSON.stringify(options),
          settings: JSON.stringify(settings),
          summary: "[]",
        };
        await transaction
          .insertInto("runs")
          .values({ id, ...described, status: "stopped", runner: "", created_at: Date.now(), heartbeat_at: 0 })
          .execute();
        const rows = cases.map((testCase, position) => ({
          run_id: id,
          position,
          state: "waiting" as const,
          test_case: JSON.stringify(testCase),
        }));
        for (const batch of batches(rows, INSERT_BATCH))
          await transaction.insertInto("run_rows").values(batch).execute();
        return id;
      }),

    list: () => read(newestFirst.limit(200)),

    async find(reference): Promise<Run> {
      const latest = newestFirst.limit(1);
      const [run] = await read(
        reference === "last"
          ? latest
          : latest.where(({ or, eb }) => or([eb("id", "=", reference), eb("name", "=", reference)])),
      );
      if (!run)
        throw new NotFoundError(
          `There is no run "${reference}". Give a run's id or name, or "last"; plumbline runs lists them.`,
        );
      return run;
    },

    async rows(runId): Promise<RunRow[]> {
      const rows = await db
        .selectFrom("run_rows")
        .select(["test_case", "result"])
        .where("run_id", "=", runId)
        .orderBy("position")
        .execute();
      return rows.map((row) => ({
        case: JSON.parse(row.test_case),
        result: row.result ? JSON.parse(row.result) : undefined,
      }));
    },

    async saveRow(runId, position, result): Promise<void> {
      const state = result.error === undefined ? "answered" : "error";
      await db
        .updateTable("run_rows")
        .set({ state, result: JSON.stringify(result) })
        .where("run_id", "=", runId)
        .where("position", "=", position)
        .execute();
    },

    async claim(runId): Promise<string | undefined> {
      const claimed = await db
        .updateTable("runs")
        .set({ status: "running", runner: randomUUID(), heartbeat_at: Date.now() })
        .where("id", "=", runId)
        .where(({ or, eb }) => or([eb("status", "!=", "running"), eb("heartbeat_at", "<", Date.now() - SILENCE_MS)]))
        .returning("runner")
        .executeTakeFirst();
      return claimed?.runner;
    },

    async heartbeat(id, runner): Promise<boolean> {
      const mine = db.updateTable("runs").where((row) => row.and({ id, runner, status: "running" }));
      return (await mine.set({ heartbeat_at: Date.now() }).returning("id").executeTakeFirst()) !== undefined;
    },

    async finish(id, runner, status, summary): Promise<void> {
      await db
        .updateTable("runs")
        .set({ status, summary: JSON.stringify(summary) })
        .where((row) => row.and({ id, runner }))
        .execute();
    },

    async cancel(id): Promise<void> {
      await db
        .updateTable("runs")
        .set({ status: "stopped" })
        .where((row) => row.and({ id, status: "running" }))
        .execute();
    },

    async remove(id): Promise<void> {
      await db.deleteFrom("runs").where("id", "=", id).execute();
    },
  };
}
