import { z } from "zod";
import type { Sample } from "../../../sample.js";
import {
  block,
  DATA_RULE,
  type Prompt,
  passageBlocks,
  questionBlocks,
  referenceBlocks,
  requireKnown,
} from "./prompt.js";

const SYSTEM = `You compare an answer with a reference answer, which is right, and both with the passages that were retrieved. Use no knowledge of your own. ${DATA_RULE}

closest: the reference that the answer comes closest to. Use that one alone below.
referenceClaims: every fact in the reference. answerClaims: every fact in the answer, leaving out greetings, lead-ins and admissions of not knowing. Split both equally finely. Read a bare name, figure, yes or no as the full reply to the question. For each:
- claim: the fact, briefly, so that it stands alone.
- shared: true if the other text (the answer for a reference claim, the reference for an answer claim) states or plainly implies it, in any wording. A different figure, name or negation is not shared.
- passages: each passage that supports it, alone or together with the others that you list. None if they do not.
entities: the names, dates and figures in the reference, each once, copied exactly.
useful: the passages that help to reach the reference, including those that only supply a step towards it.`;

const claims = z.array(z.object({ claim: z.string(), shared: z.boolean(), passages: z.array(z.number()) }));

const reply = z.object({
  closest: z.number(),
  referenceClaims: claims,
  answerClaims: claims,
  entities: z.array(z.string()),
  useful: z.array(z.number()),
});
export type ComparisonReply = z.infer<typeof reply>;

/** One request serves every metric that needs a reference answer. */
export function comparisonPrompt(sample: Sample): Prompt<ComparisonReply> {
  const blocks = [passageBlocks(sample), questionBlocks(sample), referenceBlocks(sample)];
  return {
    name: "comparison",
    version: 1,
    system: SYSTEM,
    user: [...blocks.flat(), block("answer", sample.answer)].join("\n"),
    schema: reply.superRefine(({ closest, referenceClaims, answerClaims, useful }, context) => {
      const named = [...referenceClaims, ...answerClaims].flatMap(({ passages }) => passages);
      requireKnown(context, "reference", sample.references?.length ?? 0, [closest]);
      requireKnown(context, "passage", sample.contexts.length, [...named, ...useful]);
      if (referenceClaims.length === 0) context.addIssue("There is no verdict on the reference's claims.");
    }),
  };
}
