import type { ComponentChildren, VNode } from "preact";
import type { Alert, AlertList, AlertRule } from "../../../../src/contract/alert.js";
import { useResource } from "../../data/use-resource.js";
import { count, dateTime, duration } from "../../format.js";
import { metricName } from "../../labels.js";
import { Card, Empty, Facts, Page } from "../../ui/layout.js";
import { Link } from "../../ui/link.js";
import { Badge } from "../../ui/marks.js";
import { Loaded } from "../../ui/states.js";
import { type Column, Table } from "../../ui/table.js";

const SIGNALS = new Map([
  ["errors", "Error rate"],
  ["judge_failures", "Judge failure rate"],
  ["latency_ms", "Latency, in ms"],
  ["queue_lag_s", "Queue lag, in seconds"],
]);

function useFiring(): Alert[] {
  return useResource<AlertList>("alerts").data?.alerts.filter((alert) => !alert.resolvedAt) ?? [];
}

export function FiringCount(): ComponentChildren {
  const { length } = useFiring();
  return length > 0 && <Badge tone="bad">{length}</Badge>;
}

export function FiringAlerts(): ComponentChildren {
  return useFiring().map(({ id, message }) => (
    <p key={id} class="notice bad" role="alert">
      {message}
      <Link class="button" to={{ view: "alerts" }}>
        See alerts
      </Link>
    </p>
  ));
}

const ALERT_COLUMNS: Column<Alert>[] = [
  {
    title: "Alert",
    class: "main",
    cell: ({ message, firedAt, resolvedAt }) => (
      <>
        {message}
        <span class="note">
          <Facts>
            {dateTime(firedAt)}
            {resolvedAt && `lasted ${duration(Date.parse(resolvedAt) - Date.parse(firedAt))}`}
          </Facts>
        </span>
      </>
    ),
  },
  {
    title: "State",
    cell: ({ resolvedAt }) => (resolvedAt ? <Badge>Resolved</Badge> : <Badge tone="bad">Firing</Badge>),
  },
];

const RULE_COLUMNS: Column<AlertRule>[] = [
  { title: "Signal", class: "main", cell: ({ signal }) => SIGNALS.get(signal) ?? metricName(signal) },
  { title: "Fires when it", cell: condition },
  {
    title: "Over",
    class: "wide muted",
    cell: ({ signal, minCount, windowTurns, windowMinutes }) =>
      signal === "queue_lag_s"
        ? "the queue as it stands"
        : `the last ${count(minCount)} to ${count(windowTurns)} turns within ${duration(windowMinutes * 60_000)}`,
  },
];

function condition({ below, above, drop }: AlertRule): string {
  if (drop !== undefined) return `drops by ${drop}`;
  return below === undefined ? `exceeds ${above?.toLocaleString("en")}` : `falls below ${below}`;
}

export function AlertsView(): VNode {
  const resource = useResource<AlertList>("alerts");
  return (
    <Page title="Alerts">
      <Loaded from={resource}>
        {({ alerts, rules, webhook }) => (
          <>
            <div class="card list">
              {alerts.length === 0 ? (
                <Empty title="No alert has fired">
                  The rules below watch every turn. Change them with <code>PLUMBLINE_ALERT_RULES</code>.
                </Empty>
              ) : (
                <Table label="Alerts" columns={ALERT_COLUMNS} rows={alerts} keyOf={(alert) => alert.id} />
              )}
            </div>
            <Card title="Rules" note={webhook ? "Alerts also go to your webhook." : <WebhookHint />}>
              <Table label="Rules" columns={RULE_COLUMNS} rows={rules} keyOf={(rule) => JSON.stringify(rule)} />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function WebhookHint(): VNode {
  return (
    <>
      To get alerts in Slack or elsewhere, set <code>PLUMBLINE_ALERT_WEBHOOK</code>.
    </>
  );
}
