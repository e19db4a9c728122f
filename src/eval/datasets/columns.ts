import { z } from "zod";
import { collectionNameSchema } from "../../contract/scope.js";
import { parsePythonList } from "./python-literal.js";

/** Other names for our columns, which are Ragas's current ones: its legacy names, and those of common QA sets. */
const ALIASES: Record<string, string> = {
  question: "user_input",
  query: "user_input",
  answer: "response",
  contexts: "retrieved_contexts",
  ground_truth: "reference",
  ground_truths: "reference",
  answers: "reference",
  references: "reference",
  expected_answer: "reference",
  gold_ids: "expected_sources",
  reference_context_ids: "expected_sources",
};

const LOOKS_LIKE_LIST = /^\[\s*(['"‘’“”{]|\]$)/;

/** A list that a spreadsheet's cell holds as text, in JSON or in Python's notation. */
function unpacked(value: unknown, context: z.RefinementCtx): unknown {
  if (typeof value !== "string" || !(LOOKS_LIKE_LIST.test(value) || /^\[[\d\s,]+\]$/.test(value))) return value;
  try {
    return JSON.parse(value);
  } catch {
    const list = parsePythonList(value);
    if (!list) context.addIssue("this begins like a list, but is not a whole one");
    return list;
  }
}

const text = z.union([z.string(), z.number(), z.boolean()], "use text").transform(String);
const yesOrNo = z.preprocess(String, z.stringbool({ error: "use true or false" }));

/** A lone value is a list of one, or, given a separator, of the parts between. */
function listOf<Item extends z.ZodType>(item: Item, separator?: RegExp): z.ZodType<z.output<Item>[]> {
  return z.preprocess((value, context) => {
    const list = unpacked(value, context);
    if (Array.isArray(list)) return list;
    return typeof list === "string" && separator
      ? list
          .split(separator)
          .map((part) => part.trim())
          .filter(Boolean)
      : [list];
  }, z.array(item));
}

const names = listOf(text, /[;|\n]|,\s/);
const toolCalls = listOf(z.object({ name: z.string(), args: z.record(z.string(), z.unknown()).default({}) }));

const ROLES = {
  human: "user",
  user: "user",
  ai: "assistant",
  assistant: "assistant",
  tool: "tool",
  system: "system",
} as const;
const speaker = z.enum(Object.keys(ROLES) as (keyof typeof ROLES)[]).transform((name) => ROLES[name]);
const message = z
  .object({
    type: speaker.optional(),
    role: speaker.optional(),
    content: z.string().nullish(),
    tool_calls: toolCalls.nullish(),
  })
  .refine(({ type, role }) => type ?? role, 'a message needs a type: "human", "ai" or "tool"')
  .transform(({ type, role, content, tool_calls }) => ({
    role: type ?? role,
    content: content ?? "",
    toolCalls: tool_calls ?? [],
  }));
export type TranscriptMessage = z.output<typeof message>;

const columns = z.object({
  id: text.optional(),
  user_input: z
    .preprocess((value, context) => {
      const input = typeof value === "string" && /^\[\s*\{/.test(value) ? unpacked(value, context) : value;
      return typeof input === "object" ? input : [{ type: "human", content: String(input) }];
    }, z.array(message))
    .optional(),
  history: listOf(message).optional(),
  response: text.optional(),
  retrieved_contexts: listOf(text).optional(),
  retrieved_context_ids: names.optional(),
  tool_calls: toolCalls.optional(),
  reference: listOf(text).optional(),
  reference_contexts: listOf(text).optional(),
  reference_tool_calls: toolCalls.optional(),
  ordered_tool_calls: yesOrNo.optional(),
  expected_sources: names.optional(),
  expected_traits: listOf(text, /[;\n]/).optional(),
  forbidden_traits: listOf(text, /[;\n]/).optional(),
  answerable: yesOrNo.optional(),
  unanswerable: yesOrNo.optional(),
  collection: collectionNameSchema.optional(),
  groups: names.optional(),
});
export type Columns = z.output<typeof columns>;

/** Headers are matched in any case and spacing. A blank is no value, except that a blank response is one. */
function withOurNames(row: Record<string, unknown>): unknown {
  const entries = Object.entries(row)
    .map(
      ([header, value]) =>
        [
          header
            .trim()
            .toLowerCase()
            .replace(/[\s-]+/g, "_"),
          value,
        ] as const,
    )
    // Where a row has a column under both names, ours comes last, and wins.
    .sort(([a], [b]) => Number(Object.hasOwn(ALIASES, b)) - Number(Object.hasOwn(ALIASES, a)))
    .map(([header, value]) => [Object.hasOwn(ALIASES, header) ? ALIASES[header] : header, value] as const);
  return Object.fromEntries(
    entries.filter(([name, value]) => value !== null && value !== undefined && (value !== "" || name === "response")),
  );
}

export const columnsSchema = z
  .record(z.string(), z.unknown(), "a row must be an object")
  .transform(withOurNames)
  .pipe(columns);
