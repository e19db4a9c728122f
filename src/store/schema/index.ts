import type { AlertTables } from "./alerts.js";
import type { DocumentTables } from "./documents.js";
import type { HousekeepingTables } from "./housekeeping.js";
import type { MonitorTables } from "./monitor.js";
import type { RootTables } from "./roots.js";
import type { RunTables } from "./runs.js";
import type { TurnTables } from "./turns.js";
import type { VectorTables } from "./vectors.js";
import type { VerdictTables } from "./verdicts.js";

export type Schema = AlertTables &
  DocumentTables &
  HousekeepingTables &
  MonitorTables &
  RootTables &
  RunTables &
  TurnTables &
  VectorTables &
  VerdictTables;
