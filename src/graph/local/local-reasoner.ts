import type { Passage } from "../../contract/passage.js";
import { sentences } from "../../text/sentences.js";
import { terms } from "../../text/terms.js";
import type { AnswerPiece, Assessment, Plan, Reasoner, Research, ToolRequest } from "../reasoner.js";

const GREETING = /^\W*(?:hi|hello|hey|thanks|thank you|bye)\W*$/i;

/** For each of the best passages, the sentence that adds most of the question's words. */
function quotes({ plan, evidence }: Research): { passage: Passage; quote: string }[] {
  const wanted = new Set(terms(plan.question));
  return evidence.slice(0, 3).flatMap((passage) => {
    const gain = (text: string): number => new Set(terms(text).filter((term) => wanted.has(term))).size;
    const [best] = sentences(passage.text).sort((a, b) => gain(b.text) - gain(a.text));
    if (!best || gain(best.text) === 0) return [];
    for (const term of terms(best.text)) wanted.delete(term);
    return [{ passage, quote: best.text }];
  });
}

/** Researches and answers with no model, by quoting the documents. */
export function createLocalReasoner(_deps: object): Reasoner {
  return {
    engine: "local",
    promptVersions: {},
    async plan({ message }): Promise<Plan> {
      const needsResearch = !GREETING.test(message);
      return {
        needsResearch,
        question: message,
        subQuestions: needsResearch ? [{ text: message, dependsOn: [] }] : [],
      };
    },
    async research({ plan, hops }): Promise<ToolRequest[]> {
      return hops === 0 ? [{ id: "search-1", name: "search", args: { query: plan.question } }] : [];
    },
    async check(research): Promise<Assessment> {
      const sufficient = quotes(research).length > 0;
      const findings = [{ sufficient, missing: sufficient ? undefined : research.plan.question }];
      return { findings, ranking: research.evidence.map(({ id }) => id), worthContinuing: false };
    },
    async *answer(research, outcome): AsyncIterable<AnswerPiece> {
      if (outcome === "conversational") yield { text: "Hello! Ask me about the documents." };
      else if (outcome === "abstained") yield { text: "I could not find this in the documents." };
      else
        for (const [i, { passage, quote }] of quotes(research).entries()) {
          yield { text: `${i > 0 ? " " : ""}${quote} ` };
          yield { cite: passage, quote };
        }
    },
  };
}
