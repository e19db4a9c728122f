import { z } from "zod";
import { filterSchema } from "./filter.js";
import { collectionNameSchema } from "./scope.js";

export const LIMITS = { messageChars: 8000, historyMessages: 200, historyMessageChars: 32_000 } as const;

export const messageSchema = z.object({
  role: z.enum(["user", "assistant"]),
  content: z.string().max(LIMITS.historyMessageChars),
});
export type Message = z.infer<typeof messageSchema>;

export const chatRequestSchema = z.object({
  message: z.string().trim().min(1, "write a question").max(LIMITS.messageChars),
  conversationId: z.string().min(1).max(200).optional(),
  history: z.array(messageSchema).max(LIMITS.historyMessages).optional(),
  collection: collectionNameSchema.optional(),
  filter: filterSchema.optional(),
  retryOf: z.string().max(200).optional().describe("The turn that this one regenerates, and replaces in the history"),
});
export type ChatRequest = z.infer<typeof chatRequestSchema>;

export const citationSchema = z.object({
  n: z.number(),
  documentId: z.string(),
  title: z.string(),
  quote: z.string(),
  context: z.number().describe("The index of the quoted passage in the turn's contexts"),
  section: z.string().optional(),
  page: z.number().optional(),
  url: z.string().optional(),
  date: z.string().optional(),
  deprecated: z.boolean().optional(),
});
export type Citation = z.infer<typeof citationSchema>;

export const replySchema = z.object({
  turnId: z.string(),
  conversationId: z.string(),
  outcome: z.enum(["answered", "partial", "abstained", "conversational"]),
  answer: z.string().describe("Markdown with [n] markers"),
  citations: z.array(citationSchema),
  engine: z.string(),
});
export type Reply = z.infer<typeof replySchema>;

/** The data of a `step` event: the research as it happens. Visitors read it, so it holds no error text. */
export type Step =
  | { step: "plan"; subQuestions: string[] }
  | { step: "research"; tool: string; query: string }
  | { step: "check"; sufficient: boolean; missing: string[] }
  | { step: "answer" };

export type ChatEvent = { event: "step"; data: Step } | { event: "token"; data: { text: string } };

export const feedbackSchema = z.object({
  rating: z.enum(["up", "down"]),
  reason: z
    .string()
    .max(100)
    .optional()
    .describe("incorrect, outdated, missing_source, too_long, unsafe, permission or other"),
  comment: z.string().max(2000).optional(),
});
export type Feedback = z.infer<typeof feedbackSchema>;

/** All that a visitor learns of their turn's evaluation. `none`: nothing to check, or the check is not shown. */
export const checkSchema = z.object({
  status: z.enum(["pending", "supported", "flagged", "none"]),
  unsupported: z.array(z.string()).describe("Sentences of the answer that the sources do not support"),
});
export type Check = z.infer<typeof checkSchema>;
