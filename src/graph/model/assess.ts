import type { RunnableConfig } from "@langchain/core/runnables";
import { z } from "zod";
import type { ChatModel } from "../../providers/chat-model.js";
import { askStructured, ModelRefusalError } from "../../providers/structured.js";
import type { Assessment, Research } from "../reasoner.js";
import { checkPrompt } from "./prompts/check.js";

/** The finding comes before the verdict, so that the model has read before it judges. Only the verdict is vital. */
const assessmentSchema = z.object({
  findings: z
    .array(
      z.object({
        finding: z.string().catch(""),
        passageIds: z.array(z.coerce.number().int()).catch([]),
        sufficient: z.boolean(),
        missing: z.string().catch(""),
      }),
    )
    .min(1),
  worthContinuing: z.boolean().catch(true),
});

export async function assess(model: ChatModel, research: Research, config: RunnableConfig): Promise<Assessment> {
  const prompt = { name: "assessment", system: checkPrompt.system, user: checkPrompt.user(research) };
  const { findings, worthContinuing } = await askStructured(model, assessmentSchema, prompt, config).then(
    ({ value }) => value,
    (error: unknown) => {
      if (error instanceof ModelRefusalError) return { findings: [], worthContinuing: false };
      throw error;
    },
  );
  // Each sub-question's best passage comes before any one's second.
  const places = findings.flatMap(({ passageIds }) => passageIds.map((id, place) => ({ id, place })));
  return {
    findings: research.plan.subQuestions.map((_, position) => {
      const { sufficient = false, finding, missing } = findings[position] ?? {};
      // With no evidence, a model that is satisfied is answering from memory.
      if (research.evidence.length === 0) return { sufficient: false, missing };
      return { sufficient, finding, missing: sufficient ? undefined : missing };
    }),
    ranking: places.sort((a, b) => a.place - b.place).map(({ id }) => id),
    worthContinuing,
  };
}
