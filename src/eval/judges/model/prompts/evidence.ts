import { z } from "zod";
import type { Sample } from "../../../sample.js";
import type { AnswerPart } from "../../answer-parts.js";
import { extractClaims } from "../../local/faithfulness/claims.js";
import {
  block,
  DATA_RULE,
  numbered,
  type Prompt,
  passageBlocks,
  questionBlocks,
  requireEach,
  requireKnown,
} from "./prompt.js";

const SYSTEM = `You check an answer against the passages that its writer was given. Only the passages are evidence: your own knowledge, the question and earlier messages are not. ${DATA_RULE}

sentences: one entry for every numbered sentence of the answer.
- kind: "gap" if it only declines, says what could not be found, or says whom else to ask; "framing" if it is only a greeting, heading, lead-in, question, offer of help or remark about the assistant; otherwise, and in doubt, "statement". A sentence that cites a passage for a fact is a statement.
- claims: every fact, instruction or conclusion in a statement, hedged or not. Write each briefly, in the answer's language, so that it stands alone, keeping its figures, names and conditions. Other kinds have none.
- evidence: the shortest words that settle the claim, copied exactly from a passage's text. Give several quotes where it takes several, and none where nothing bears on it.
- verdict: "supported" if the passages state the whole claim, in any wording or language, or it follows from them by simple logic or arithmetic; "contradicted" if they state otherwise and none supports it; else "unsupported", even if it is true or likely. A changed figure, name, negation, scope or degree of certainty is not supported.
- backedBy: those passages in the sentence's cites attribute that support at least one of its claims.

useful: the passages that hold part of what the question asks, or a fact that leads to it, whether or not the answer uses them. Sharing the topic is not enough.
coverage: how much of what the question asks the passages hold, whatever the answer says.`;

// Evidence comes before the verdict, so that the model has looked before it decides.
const claim = z.object({
  claim: z.string(),
  evidence: z.array(z.object({ passage: z.number(), quote: z.string() })),
  verdict: z.enum(["supported", "unsupported", "contradicted"]),
});

const reply = z.object({
  sentences: z.array(
    z.object({
      n: z.number(),
      kind: z.enum(["statement", "gap", "framing"]),
      claims: z.array(claim),
      backedBy: z.array(z.number()),
    }),
  ),
  useful: z.array(z.number()),
  coverage: z.enum(["all", "part", "none"]),
});
export type EvidenceReply = z.infer<typeof reply>;

function citesAFact(part?: AnswerPart): boolean {
  return (
    part !== undefined &&
    part.cites.length > 0 &&
    /[^:：?？]$/.test(part.statement) &&
    extractClaims(part.statement).length > 0
  );
}

/** All the live verdicts that take reading the passages, which are most of a turn's tokens and are sent once. */
export function evidencePrompt(sample: Sample, parts: AnswerPart[]): Prompt<EvidenceReply> {
  const answer = numbered(parts, ({ statement, cites }, n) => {
    const passages = cites.flatMap(({ context }) => (context === undefined ? [] : [context + 1])).join(",");
    return block("sentence", statement, { n, cites: passages });
  });
  return {
    name: "evidence",
    version: 1,
    system: SYSTEM,
    user: [...passageBlocks(sample), ...questionBlocks(sample), "The answer:", ...answer].join("\n"),
    schema: reply.superRefine(({ sentences, useful }, context) => {
      const judged = sentences.map(({ n }) => n);
      requireEach(context, "sentence", parts.length, judged);
      requireKnown(context, "passage", sample.contexts.length, useful);
      for (const { n, kind, claims } of sentences) {
        if (claims.length === 0 && (kind === "statement" || (kind === "framing" && citesAFact(parts[n - 1]))))
          context.addIssue(`Sentence ${n} has no verdict on its claims.`);
      }
    }),
  };
}
