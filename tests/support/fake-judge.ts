import type { FakeReply, FakeRequest } from "./fake-model.js";

type JudgePrompt = "evidence" | "purpose" | "comparison" | "criteria";

/** Which of the judge's prompts a request is, by its schema. Undefined for the agent's requests. */
export function judgePromptOf({ schema }: FakeRequest): JudgePrompt | undefined {
  const fields = { sentences: "evidence", aimed: "purpose", closest: "comparison", verdicts: "criteria" } as const;
  return Object.entries(fields).find(([field]) => field in Object(schema?.properties))?.[1];
}

/** The text inside each element of this name. */
export function blocksOf({ text }: FakeRequest, tag: string) {
  return [...text.matchAll(new RegExp(`<${tag}\\b[^>]*>\\n(.*?)\\n</${tag}>`, "gs"))].map((match) => match[1]!);
}

export const GOAL_MET = {
  goal: "To get an answer.",
  declines: false,
  reason: "It gives one.",
  met: true,
  relevancy: "full",
  aimed: [],
  unsearched: [],
};

/** A well-formed reply to either live prompt, which approves of everything. It shows the plumbing, and no judgement. */
export function approve(request: FakeRequest): FakeReply {
  if (judgePromptOf(request) === "purpose") {
    return { json: { ...GOAL_MET, aimed: blocksOf(request, "call").map((_, index) => index + 1) } };
  }
  const [quote] = blocksOf(request, "passage");
  const first = quote ? [1] : [];
  const sentences = blocksOf(request, "sentence").map((claim, index) => ({
    n: index + 1,
    kind: "statement",
    claims: [{ claim, evidence: [{ passage: 1, quote: quote ?? claim }], verdict: "supported" }],
    backedBy: first,
  }));
  return { json: { sentences, useful: first, coverage: "all" } };
}
