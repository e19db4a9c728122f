import { setMaxListeners } from "node:events";
import { setImmediate } from "node:timers/promises";
import type { Score, Scores } from "../contract/score.js";
import { messageOf } from "../errors.js";
import type { SemanticSearch } from "../retrieval/types.js";
import { createJudges, type JudgesDeps } from "./judges/judges.js";
import { localJudge } from "./judges/local/local-judge.js";
import { loadCatalogue, metricNamed } from "./metrics/catalogue.js";
import type { CustomMetric } from "./metrics/custom.js";
import type { Measurement, Metric } from "./metrics/metric.js";
import type { Evaluator, Sample } from "./sample.js";

interface EvaluatorDeps extends JudgesDeps {
  semantic?: SemanticSearch;
  metrics?: CustomMetric[];
}

/** Lets 1 - 1/5 pass a mark of 0.8. */
const ROUNDING = 1e-9;

/** An empty cell in a data set is no reference and no trait. */
function withoutBlanks(sample: Sample): Sample {
  const lists = ["references", "referenceContexts", "expectedSources", "expectedTraits", "forbiddenTraits"] as const;
  const kept = lists.flatMap((key) => (sample[key] ? [[key, sample[key].filter((text) => text.trim())]] : []));
  return { ...sample, ...Object.fromEntries(kept) };
}

function obstacle({ needs }: Metric, sample: Sample): Measurement | undefined {
  if (sample.outcome === "failed") return { notApplicable: "The turn failed, so there is no answer to judge." };
  if (sample.outcome === "cancelled") return { notApplicable: "The turn was cancelled before it was answered." };
  return needs && !needs.given(sample) ? { notApplicable: `It needs ${needs.what}.` } : undefined;
}

function scoreOf({ threshold, lowerIsBetter }: Metric, judge: string, measurement: Measurement): Score {
  if ("notApplicable" in measurement) return { status: "not_applicable", judge, reason: measurement.notApplicable };
  const { value, passed, ...details } = measurement;
  if (!(value >= 0 && value <= 1 + ROUNDING)) throw new RangeError(`The value ${value} is not from 0 to 1.`);
  const meetsMark = lowerIsBetter ? value <= threshold + ROUNDING : value >= threshold - ROUNDING;
  return { status: "scored", value: Math.min(value, 1), passed: passed ?? meetsMark, judge, ...details };
}

export async function createEvaluator(deps: EvaluatorDeps): Promise<Evaluator> {
  const catalogue = await loadCatalogue(deps.settings.evaluation, deps.semantic?.embedder, deps.metrics);
  const all = [...catalogue.values()];
  const judges = await createJudges(deps);
  let line = Promise.resolve();

  return {
    judge: judges.configured.name,
    thresholds: Object.fromEntries(all.map(({ name, threshold }) => [name, threshold])),
    lowerIsBetter: all.filter((metric) => metric.lowerIsBetter).map(({ name }) => name),
    live: all.filter((metric) => !metric.needs).map(({ name }) => name),

    async evaluate(given, { metrics: names, local, fresh, signal, onError } = {}): Promise<Scores> {
      const sample = withoutBlanks(given);
      const metrics = names
        ? [...new Set(names)].map((name) => metricNamed(catalogue, name))
        : all.filter(({ needs }) => needs?.given(sample) ?? true);

      const { judge, handover } = local ? { judge: localJudge } : await judges.onDuty();

      // Judging takes CPU. One sample to each turn of the event loop keeps replies from waiting on a backlog.
      line = line.then(() => setImmediate());
      await line;
      signal?.throwIfAborted();
      // Many requests may share one signal, which Node would take for a leak.
      if (signal) setMaxListeners(0, signal);

      const criteria = metrics.flatMap((metric) => metric.criteria?.(sample) ?? []);
      const verdicts = judge.examine(sample, { criteria, fresh, signal });
      async function score(metric: Metric): Promise<Score> {
        const scorer = metric.scorer?.(sample, judge.name) ?? judge.name;
        try {
          const measurement = obstacle(metric, sample) ?? (await metric.measure(sample, verdicts, signal));
          const result = scoreOf(metric, scorer, measurement);
          const standsIn = handover && scorer !== metric.scorer?.(sample, judges.configured.name);
          return standsIn ? { ...result, reason: `${result.reason} ${handover}` } : result;
        } catch (error) {
          signal?.throwIfAborted();
          onError?.(error);
          return { status: "failed", judge: scorer, reason: messageOf(error) };
        }
      }
      return Object.fromEntries(await Promise.all(metrics.map(async (metric) => [metric.name, await score(metric)])));
    },
  };
}
