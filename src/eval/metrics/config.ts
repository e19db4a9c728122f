import { z } from "zod";
import { messageOf, UsageError } from "../../errors.js";
import { readYamlFile } from "../../settings/yaml-file.js";

const prose = z.string().trim().min(1, "write a sentence");
const votes = z.literal([1, 3, 5, 7, 9], { error: "use an odd number from 1 to 9, so that no vote ties" }).default(1);
const share = z.number().min(0, "use a number from 0 to 1").max(1, "use a number from 0 to 1");

const criticSchema = z.strictObject({ question: prose, pass: z.enum(["yes", "no"]).default("yes"), votes });
export type Critic = z.infer<typeof criticSchema>;

const rubricSchema = z.strictObject({
  question: prose.default("Which level describes the answer best?"),
  levels: z.array(prose).min(2, "describe at least two levels, the worst first").max(10),
  votes,
});
export type Rubric = z.infer<typeof rubricSchema>;

/** YAML reads a heading with nothing under it as null. */
function section<T>(entry: z.ZodType<T>): z.ZodType<Record<string, T>> {
  return z
    .record(z.string(), entry)
    .nullish()
    .transform((entries) => entries ?? {});
}

const configSchema = z.strictObject({
  k: z.int().min(1).max(1000).default(5),
  thresholds: section(share),
  critics: section(criticSchema),
  rubrics: section(rubricSchema),
});
type MetricsConfig = z.infer<typeof configSchema>;

/** Reads the file that PLUMBLINE_METRICS_FILE names. */
export async function readMetricsConfig(path?: string): Promise<MetricsConfig> {
  if (!path) return configSchema.parse({});
  const content = await readYamlFile(path).catch((error: unknown) => {
    throw new UsageError(`Cannot read PLUMBLINE_METRICS_FILE, ${path}: ${messageOf(error)}`, { cause: error });
  });
  const { data, error } = configSchema.safeParse(content ?? {});
  if (data) return data;
  const problems = error.issues.map((issue) => `  ${issue.path.join(".") || "top level"}: ${issue.message}`);
  throw new UsageError(`The metrics file ${path} is wrong:\n${problems.join("\n")}`);
}
