import { createHmac } from "node:crypto";
import type { Alert } from "../../contract/alert.js";
import { messageOf } from "../../errors.js";
import type { Log } from "../../log.js";
import type { Db } from "../../store/database.js";

const TIMEOUT_MS = 10_000;
const ATTEMPTS = 10;

export interface Webhook {
  url: string;
  secret: string;
}

/** Call it in the transaction that fires or resolves the alert, so that no crash can lose the message. */
export async function oweDelivery(db: Db, alert: Alert, now: number): Promise<void> {
  const status = alert.resolvedAt ? "resolved" : "firing";
  // Slack reads these three as markup.
  const text = `Plumbline alert ${status}: ${alert.message}`
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
  const body = JSON.stringify({ text, status, alert });
  await db
    .insertInto("alert_deliveries")
    .values({ id: `${alert.id}:${status}`, body, created_at: now, attempts: 0, due_at: now })
    .execute();
}

/** Sends in order, so that "resolved" never overtakes "firing", and stops at the first failure. */
export async function deliverOwed(db: Db, webhook: Webhook, log: Log, now: number): Promise<void> {
  for (;;) {
    const next = await db
      .selectFrom("alert_deliveries")
      .selectAll()
      .orderBy("created_at")
      .orderBy("id")
      .limit(1)
      .executeTakeFirst();
    if (!next || next.due_at > now) return;
    // Booking the retry first is also what claims this attempt, among several processes.
    const claimed = await db
      .updateTable("alert_deliveries")
      .set({ attempts: next.attempts + 1, due_at: now + 15_000 * 2 ** next.attempts })
      .where("id", "=", next.id)
      .where("attempts", "=", next.attempts)
      .returning("attempts")
      .executeTakeFirst();
    if (!claimed) return;
    try {
      await post(webhook, next.id, next.body);
    } catch (error) {
      const givingUp = claimed.attempts >= ATTEMPTS;
      log.warn({ attempt: claimed.attempts, givingUp, reason: messageOf(error) }, "The alert webhook failed");
      if (!givingUp) return;
    }
    await db.deleteFrom("alert_deliveries").where("id", "=", next.id).execute();
  }
}

async function post({ url, secret }: Webhook, id: string, body: string): Promise<void> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const headers = {
    "content-type": "application/json",
    "x-plumbline-delivery": id,
    "x-plumbline-timestamp": timestamp,
    "x-plumbline-signature": `sha256=${createHmac("sha256", secret).update(`${timestamp}.${body}`).digest("hex")}`,
  };
  const response = await fetch(url, {
    method: "POST",
    headers,
    body,
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`it answered ${response.status}`);
}
