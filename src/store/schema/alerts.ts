export interface AlertRow {
  id: string;
  /** The rule, and the judge where there is one. Only one alert for a key can be firing. */
  key: string;
  signal: string;
  judge: string | null;
  message: string;
  value: number;
  bound: number;
  fired_at: number;
  resolved_at: number | null;
}

export interface AlertTables {
  alerts: AlertRow;
  /** Webhook calls still owed. */
  alert_deliveries: { id: string; body: string; created_at: number; attempts: number; due_at: number };
}
