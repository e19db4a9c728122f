import { z } from "zod";
import type { Sample } from "../../../sample.js";
import type { Criterion } from "../../judge.js";
import {
  block,
  DATA_RULE,
  numbered,
  type Prompt,
  passageBlocks,
  questionBlocks,
  referenceBlocks,
  requireEach,
  requireKnown,
} from "./prompt.js";

const SYSTEM = `You assess an assistant's answer on the criteria below. ${DATA_RULE}

Take each criterion by itself and as it is worded, whatever you think of the answer otherwise. The question, passages and references are background: assess them only where a criterion asks you to.

verdicts: one entry for every criterion.
- reason: one sentence that points to what in the answer decides it.
- choice: the number of the choice that fits best.`;

const reply = z.object({ verdicts: z.array(z.object({ n: z.number(), reason: z.string(), choice: z.number() })) });
type CriteriaReply = z.infer<typeof reply>;

/** The criteria are the operator's own words, so they stand with the instructions, apart from the material. */
export function criteriaPrompt(sample: Sample, criteria: Criterion[]): Prompt<CriteriaReply> {
  const listed = numbered(criteria, ({ question, choices }, n) =>
    [`Criterion ${n}: ${question}`, ...numbered(choices, (text, choice) => `  ${choice}. ${text}`)].join("\n"),
  );
  const blocks = [passageBlocks(sample), questionBlocks(sample), referenceBlocks(sample)];
  return {
    name: "criteria",
    version: 1,
    system: [SYSTEM, ...listed].join("\n\n"),
    user: [...blocks.flat(), block("answer", sample.answer)].join("\n"),
    schema: reply.superRefine(({ verdicts }, context) => {
      const judged = verdicts.map(({ n }) => n);
      requireEach(context, "criterion", criteria.length, judged);
      for (const { n, choice } of verdicts) {
        requireKnown(context, "choice", criteria[n - 1]?.choices.length ?? 0, [choice]);
      }
    }),
  };
}
