import { z } from "zod";

export const claimSchema = z.object({
  text: z.string(),
  verdict: z.enum(["supported", "unsupported", "contradicted"]),
  evidence: z.object({ context: z.number(), quote: z.string() }).optional(),
  sentence: z.string().optional().describe("The answer's own words, where `text` restates them"),
});
export type Claim = z.infer<typeof claimSchema>;

export const scoreSchema = z.union([
  z.object({
    status: z.literal("scored"),
    value: z.number().min(0).max(1),
    passed: z.boolean(),
    judge: z.string(),
    reason: z.string(),
    risk: z.number().min(0).max(1).optional(),
    claims: z.array(claimSchema).optional(),
  }),
  z.object({ status: z.enum(["not_applicable", "failed"]), judge: z.string(), reason: z.string() }),
]);
export type Score = z.infer<typeof scoreSchema>;

export const scoresSchema = z.record(z.string(), scoreSchema);
export type Scores = z.infer<typeof scoresSchema>;

export const diagnosisSchema = z.object({
  cause: z.enum([
    "not_in_documents",
    "retrieval_missed",
    "dropped_from_context",
    "unsupported_generation",
    "stale_or_conflicting_sources",
    "tool_misuse",
    "provider_failure",
  ]),
  reason: z.string(),
  fix: z.string(),
  evidence: z.array(z.object({ documentId: z.string().optional(), title: z.string().optional(), quote: z.string() })),
});
export type Diagnosis = z.infer<typeof diagnosisSchema>;
