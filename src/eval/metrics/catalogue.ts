import { UsageError } from "../../errors.js";
import type { Embedder } from "../../retrieval/types.js";
import type { Settings } from "../../settings/index.js";
import { answerRelevancy, citationAccuracy, faithfulness, goalAccuracy } from "./answer.js";
import { readMetricsConfig } from "./config.js";
import { contextPrecision, contextRelevance, contextUtilization } from "./contexts.js";
import { criticMetric, expectedTraits, forbiddenTraits, rubricMetric } from "./criteria.js";
import { type CustomMetric, customMetric } from "./custom.js";
import type { Metric } from "./metric.js";
import { rankingMetrics } from "./ranking.js";
import { referenceMetrics } from "./references.js";
import { toolCallAccuracy, toolCallF1 } from "./tool-calls.js";

export type Catalogue = ReadonlyMap<string, Metric>;

export function metricNamed(catalogue: Catalogue, name: string): Metric {
  const metric = catalogue.get(name);
  if (metric) return metric;
  throw unknownMetric(name, [...catalogue.keys()]);
}

export function unknownMetric(name: string, known: string[]): UsageError {
  return new UsageError(`There is no metric "${name}". The metrics are: ${known.join(", ")}.`);
}

/** Every metric there is: ours, those of the metrics file, and those given in code. */
export async function loadCatalogue(
  { metricsFile, timeoutMs }: Settings["evaluation"],
  embedder?: Embedder,
  custom: CustomMetric[] = [],
): Promise<Catalogue> {
  const { k, thresholds, critics, rubrics } = await readMetricsConfig(metricsFile);
  const metrics = [
    faithfulness,
    goalAccuracy,
    toolCallAccuracy,
    answerRelevancy,
    citationAccuracy,
    contextRelevance,
    contextPrecision,
    contextUtilization,
    ...referenceMetrics(embedder),
    toolCallF1,
    ...rankingMetrics(k),
    expectedTraits,
    forbiddenTraits,
    ...Object.entries(critics).map(([name, critic]) => criticMetric(name, critic)),
    ...Object.entries(rubrics).map(([name, rubric]) => rubricMetric(name, rubric)),
    ...custom.map((metric) => customMetric(metric, timeoutMs)),
  ];

  const catalogue = new Map<string, Metric>();
  for (const metric of metrics) {
    const { name, threshold } = metric;
    if (!/^[a-z][a-z0-9_]{0,63}$/.test(name)) throw new UsageError(`Name the metric "${name}" in snake_case.`);
    if (catalogue.has(name)) throw new UsageError(`Two metrics are named "${name}". Rename yours.`);
    if (!(threshold >= 0 && threshold <= 1)) throw new UsageError(`Give "${name}" a threshold from 0 to 1.`);
    catalogue.set(name, metric);
  }
  for (const [name, threshold] of Object.entries(thresholds)) {
    catalogue.set(name, { ...metricNamed(catalogue, name), threshold });
  }
  return catalogue;
}
