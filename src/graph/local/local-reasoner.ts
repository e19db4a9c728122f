import type { Reply } from "../../contract/chat.js";
import type { Retriever, TermStatistics } from "../../retrieval/types.js";
import type { Settings } from "../../settings/index.js";
import { smallTalk } from "../../text/small-talk.js";
import type {
  AnswerPiece,
  Assessment,
  Conversation,
  Plan,
  Reasoner,
  Research,
  ToolOutcome,
  ToolRequest,
} from "../reasoner.js";
import { searchRequest } from "../tool-calls.js";
import { asksForCatalogue, catalogue } from "./catalogue.js";
import { type Inquiry, inquire, subQuestionsOf, termsOf } from "./inquiry.js";
import { PLEASANTRIES, reply } from "./reply.js";
import { openingQueries } from "./searches.js";
import { type Study, study } from "./study.js";

interface Dependencies {
  retriever: Pick<Retriever, "termStatistics">;
  settings: Pick<Settings, "agent">;
}

type Understanding = [inquiry: Inquiry, statistics: TermStatistics];

/** Researches and answers with no model, by quoting the documents. The method is in docs/local-reasoner.md. */
export function createLocalReasoner({ retriever, settings }: Dependencies): Reasoner {
  const { budgets } = settings.agent;
  // Both follow from what the graph passes in. They are remembered only to spare the work, and go with their turn.
  const understandings = new WeakMap<Plan, Understanding>();
  const studies = new WeakMap<ToolOutcome[], Study>();

  async function understand(conversation: Conversation): Promise<Understanding> {
    const inquiry = inquire(conversation);
    return [inquiry, await retriever.termStatistics(termsOf(inquiry), conversation.scope)];
  }

  async function studyOf(research: Research): Promise<Study> {
    const understanding = understandings.get(research.plan) ?? (await understand(research));
    const made = studies.get(research.outcomes) ?? study(...understanding, research);
    studies.set(research.outcomes, made);
    return made;
  }

  return {
    engine: "local",
    promptVersions: {},

    async plan(conversation): Promise<Plan> {
      const { message } = conversation;
      if (asksForCatalogue(message)) {
        const calls = [{ id: "call-1-1", name: "list_documents", args: {} }];
        return { needsResearch: true, question: message, subQuestions: [{ text: message, dependsOn: [] }], calls };
      }
      if (smallTalk(message)) return { needsResearch: false, question: message, subQuestions: [] };

      const understanding = await understand(conversation);
      const [inquiry] = understanding;
      const calls = openingQueries(...understanding).map((query, i) => searchRequest(query, `call-1-${i + 1}`));
      const plan = { needsResearch: true, question: inquiry.question, subQuestions: subQuestionsOf(inquiry), calls };
      understandings.set(plan, understanding);
      return plan;
    },

    async research(research): Promise<ToolRequest[]> {
      const { calls } = await studyOf(research);
      return calls.map((call, i) => ({ ...call, id: `call-${research.hops + 1}-${i + 1}` }));
    },

    async check(research): Promise<Assessment> {
      if (asksForCatalogue(research.message)) {
        return { findings: [{ sufficient: research.evidence.length > 0 }], ranking: [], worthContinuing: false };
      }
      const { findings, passages, calls } = await studyOf(research);
      // The graph stops at a sufficient check, so an answer that another call would complete is not one yet.
      const affordable =
        research.hops < budgets.hops && research.outcomes.length < budgets.toolCalls && !research.exhausted;
      const unfinished = affordable && calls.length > 0 && findings.every(({ sufficient }) => sufficient);
      return {
        findings: findings.map(({ sufficient, readings, question }, i) =>
          sufficient && !(unfinished && i === findings.length - 1)
            ? { sufficient, finding: readings[0]?.statement.text }
            : { sufficient: false, missing: question.text },
        ),
        ranking: passages.map(({ id }) => id),
        worthContinuing: calls.length > 0,
      };
    },

    async *answer(research, outcome): AsyncIterable<AnswerPiece> {
      if (outcome === "conversational") yield { text: PLEASANTRIES[smallTalk(research.message) ?? "greeting"] };
      else if (asksForCatalogue(research.message)) yield* catalogue(research.evidence);
      else yield* reply(asChecked(await studyOf(research), outcome));
    },
  };
}

/** Where time ran out before an answer was completed, the graph may abstain on findings that were sufficient. */
function asChecked(made: Study, outcome: Reply["outcome"]): Study {
  if (outcome !== "abstained") return made;
  return { ...made, quoted: [], findings: made.findings.map((finding) => ({ ...finding, sufficient: false })) };
}
