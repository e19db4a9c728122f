// All that is here is kept for good. See docs/library.md.
export type { ChatEvent, Citation, Message, Reply } from "./contract/chat.js";
export type { EvaluateRequest } from "./contract/evaluate.js";
export type { Filter } from "./contract/filter.js";
export type { Passage } from "./contract/passage.js";
export type { Claim, Diagnosis, Score, Scores } from "./contract/score.js";
export type { Turn } from "./contract/turn.js";
export { PlumblineError, ProviderError, UsageError } from "./errors.js";
export type { CustomMetric, CustomScore } from "./eval/metrics/custom.js";
export type { Sample } from "./eval/sample.js";
export type { IngestOptions } from "./ingest/ingestor.js";
export type { IngestReport } from "./ingest/report.js";
export {
  type AskOptions,
  openPlumbline,
  type Plumbline,
  type PlumblineOptions,
  type SearchOptions,
} from "./library.js";
