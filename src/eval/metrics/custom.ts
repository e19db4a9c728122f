import { inspect } from "node:util";
import { z } from "zod";
import { withDeadline } from "../../common/deadline.js";
import type { Sample } from "../sample.js";
import type { Measurement, Metric } from "./metric.js";

/** A value from 0 to 1, where higher is better, or the reason why there is none. */
export type CustomScore = { value: number; reason?: string } | { notApplicable: string };

/** A metric written in code. It scores every turn, and every row of a regression run. */
export interface CustomMetric {
  /** The score's key, in snake_case. */
  name: string;
  /** The lowest value that passes. By default 0.5. */
  threshold?: number;
  /** Throwing, or outlasting the judge's timeout, makes a failed score. */
  score(sample: Sample, options: { signal: AbortSignal }): CustomScore | Promise<CustomScore>;
}

const resultSchema = z.union([
  z.object({ value: z.number().min(0).max(1), reason: z.string().default("") }),
  z.object({ notApplicable: z.string() }),
]);

export function customMetric(metric: CustomMetric, timeoutMs: number): Metric {
  return {
    name: metric.name,
    threshold: metric.threshold ?? 0.5,
    scorer: () => "custom",
    async measure(sample, _verdicts, signal): Promise<Measurement> {
      const result = await withDeadline(timeoutMs, signal, async (deadline) =>
        // A copy, so that no metric can change what the others see.
        metric.score(structuredClone(sample), { signal: deadline }),
      );
      const { data } = resultSchema.safeParse(result);
      if (data) return data;
      throw new Error(`The metric must return {value} from 0 to 1, or {notApplicable}, not ${inspect(result)}.`);
    },
  };
}
