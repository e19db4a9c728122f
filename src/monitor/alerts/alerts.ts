import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import type { Alert, AlertList, AlertRule } from "../../contract/alert.js";
import type { Evaluator } from "../../eval/sample.js";
import type { Log } from "../../log.js";
import type { Settings } from "../../settings/index.js";
import type { Database, Db } from "../../store/database.js";
import type { AlertRow } from "../../store/schema/alerts.js";
import { type Breach, findBreach, hasRecovered } from "./detect.js";
import { loadRules } from "./rules.js";
import { readSignals, type Series } from "./signals.js";
import { deliverOwed, oweDelivery } from "./webhook.js";

export interface Alerts {
  /** Fires, resolves and delivers what is due. Any number of processes may do so at once. */
  check(now?: number): Promise<void>;
  list(): Promise<AlertList>;
}

interface Dependencies {
  settings: Settings;
  log: Log;
  database: Database;
  evaluator: Pick<Evaluator, "thresholds">;
}

export async function createAlerts({ settings, log, database: { db }, evaluator }: Dependencies): Promise<Alerts> {
  const { rulesFile, webhook } = settings.alerts;
  const rules = await loadRules(rulesFile, Object.keys(evaluator.thresholds));

  /** The write gives no row where another process got there first, and then that process announces it. */
  function announce(now: number, write: (transaction: Db) => Promise<AlertRow | undefined>): Promise<void> {
    return db.transaction().execute(async (transaction) => {
      const row = await write(transaction);
      if (!row) return;
      log.warn({ alert: row.message }, row.resolved_at ? "Alert resolved" : "Alert firing");
      if (webhook) await oweDelivery(transaction, alertOf(row), now);
    });
  }

  function fire(key: string, rule: AlertRule, series: Series, breach: Breach, now: number): Promise<void> {
    const { signal, judge } = series;
    const row = {
      id: randomUUID(),
      key,
      signal,
      judge,
      message: describe(rule, series, breach),
      value: breach.value,
      bound: breach.bound,
      fired_at: now,
    };
    return announce(now, (transaction) =>
      transaction
        .insertInto("alerts")
        .values(row)
        .onConflict((conflict) => conflict.doNothing())
        .returningAll()
        .executeTakeFirst(),
    );
  }

  function resolve({ id }: AlertRow, now: number): Promise<void> {
    return announce(now, (transaction) =>
      transaction
        .updateTable("alerts")
        .set({ resolved_at: now })
        .where("id", "=", id)
        .where("resolved_at", "is", null)
        .returningAll()
        .executeTakeFirst(),
    );
  }

  return {
    async check(now = Date.now()): Promise<void> {
      const firing = await db.selectFrom("alerts").selectAll().where("resolved_at", "is", null).execute();
      const signals = await readSignals(db, now);
      const stillFiring = new Set<AlertRow>();
      for (const rule of rules) {
        for (const series of signals.filter(({ signal }) => signal === rule.signal)) {
          const key = JSON.stringify([rule.signal, rule.below, rule.above, rule.drop, series.judge]);
          const open = firing.find((row) => row.key === key);
          const breach = !open && findBreach(rule, series, now);
          if (breach) await fire(key, rule, series, breach, now);
          if (open && !hasRecovered(rule, series, open.bound, now)) stillFiring.add(open);
        }
      }
      // This also ends the alerts of a rule or a judge that is no longer in use.
      for (const row of firing) if (!stillFiring.has(row)) await resolve(row, now);
      if (webhook) await deliverOwed(db, webhook, log, now);
    },

    async list(): Promise<AlertList> {
      const rows = await db
        .selectFrom("alerts")
        .selectAll()
        .orderBy(sql`resolved_at is not null`)
        .orderBy("fired_at", "desc")
        .limit(100)
        .execute();
      return { alerts: rows.map(alertOf), rules, webhook: webhook !== undefined };
    },
  };
}

const LABELS: Record<string, string> = {
  errors: "The share of failed turns",
  latency_ms: "The p95 latency in ms",
  judge_failures: "The share of turns that the judge failed on",
  queue_lag_s: "The evaluation queue's lag in seconds",
};

function describe(rule: AlertRule, { signal, judge }: Series, { value, bound, count }: Breach): string {
  const figure = (number: number): string => number.toFixed(Math.max(value, bound) > 10 ? 0 : 2);
  const subject = `${LABELS[signal] ?? `Mean ${signal.replaceAll("_", " ")}`}${judge ? ` (${judge} judge)` : ""}`;
  const against = rule.drop === undefined ? (value < bound ? "below" : "above") : "down from";
  return `${subject} is ${figure(value)}${count > 1 ? ` over the last ${count} turns` : ""}, ${against} ${figure(bound)}.`;
}

function alertOf({ id, signal, judge, message, value, bound, fired_at, resolved_at }: AlertRow): Alert {
  const resolvedAt = resolved_at === null ? undefined : new Date(resolved_at).toISOString();
  return {
    id,
    signal,
    judge: judge ?? undefined,
    message,
    value,
    limit: bound,
    firedAt: new Date(fired_at).toISOString(),
    resolvedAt,
  };
}
