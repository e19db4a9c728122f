import { z } from "zod";
import { jsonSchemaOf } from "../../providers/chat/json-schema.js";
import type { ToolSpec } from "../../providers/chat/types.js";
import { isSmallTalk, withoutPleasantries } from "../../text/small-talk.js";
import { terms } from "../../text/terms.js";
import type { Plan, ToolRequest } from "../reasoner.js";
import { searchRequest } from "../tool-calls.js";

const MOST_SUB_QUESTIONS = 8;

const subQuestionSchema = z.object({
  text: z.string().trim().min(1),
  dependsOn: z.array(z.int()).catch([]).describe("Numbers, from 1, of the earlier sub-questions that it needs"),
});

/** Every field is asked for and none is insisted on: a flawed plan is worth more than a call spent on its repair. */
const planSchema = z.object({
  kind: z.enum(["question", "small_talk"]).catch("question"),
  question: z.string().trim().catch("").describe("The user's message, restated to stand alone"),
  subQuestions: z
    .array(z.preprocess((given) => (typeof given === "string" ? { text: given } : given), subQuestionSchema))
    .catch([]),
});

export const PLAN_TOOL: ToolSpec = {
  name: "record_plan",
  description:
    "Records how you understand the user's message, and what must be found to answer it. Call it once, in your " +
    "first reply, together with the first searches.",
  parameters: jsonSchemaOf(planSchema, "output"),
};

/** The plan in a model's first calls. Whatever it left out or got wrong, a question comes out with a search. */
export function readPlan(message: string, requests: ToolRequest[]): Plan {
  const recorded = planSchema.parse(requests.find(({ name }) => name === PLAN_TOOL.name)?.args ?? {});
  const calls = requests.filter(({ name }) => name !== PLAN_TOOL.name);
  if (recorded.kind === "small_talk" && calls.length === 0 && !asksForFacts(message)) {
    return { needsResearch: false, question: message, subQuestions: [] };
  }

  const question = recorded.question || message;
  const subQuestions = recorded.subQuestions.slice(0, MOST_SUB_QUESTIONS).map(({ text, dependsOn }, position) => ({
    text,
    dependsOn: dependsOn.map((number) => number - 1).filter((other) => other >= 0 && other < position),
  }));
  if (subQuestions.length === 0) subQuestions.push({ text: question, dependsOn: [] });

  const searches = subQuestions
    .filter(({ dependsOn }) => dependsOn.length === 0)
    .map(({ text }, position) => searchRequest(text, `search_${position + 1}`));
  return {
    needsResearch: true,
    question,
    subQuestions,
    calls: calls.some(retrieves) ? calls : [...calls, ...searches],
  };
}

/** The other tools need an id, which a model cannot have before its first results. */
function retrieves({ name, args }: ToolRequest): boolean {
  return name === "list_documents" || (name === "search" && typeof args.query === "string" && args.query.trim() !== "");
}

const ASKS = /^(?:who|what|when|where|which|why|how|tell|explain|list|describe)\b/i;
/** "¿Cómo estás?" has fewer. */
const TERMS_OF_A_REAL_QUESTION = 4;

/** Overrules a model that takes a question of fact for small talk. Where it errs, the cost is one search. */
function asksForFacts(message: string): boolean {
  if (isSmallTalk(message)) return false;
  const rest = withoutPleasantries(message);
  return ASKS.test(rest) || (/[?？؟]/.test(rest) && terms(rest).length >= TERMS_OF_A_REAL_QUESTION);
}
