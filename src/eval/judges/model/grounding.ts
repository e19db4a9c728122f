import type { Claim } from "../../../contract/score.js";
import type { Sample } from "../../sample.js";
import type { AnswerPart } from "../answer-parts.js";
import type { CitationVerdict, Grounding } from "../judge.js";
import { extractClaims } from "../local/faithfulness/claims.js";
import type { EvidenceReply } from "./prompts/evidence.js";
import { locateQuote } from "./quotes.js";

type SentenceVerdict = EvidenceReply["sentences"][number];

/** Looks first in the passage that the judge named. A true quote under a wrong number is still true. */
function locate({ contexts }: Sample, passage: number, quote: string): Claim["evidence"] {
  for (const context of [passage - 1, ...contexts.keys()]) {
    const found = locateQuote(quote, contexts[context]?.text ?? "");
    if (found) return { context, quote: found };
  }
  return undefined;
}

/** A verdict stands only if all the quotes behind it are real. */
function verified(sample: Sample, { claim, evidence, verdict }: SentenceVerdict["claims"][number]): Claim {
  const quotes = verdict === "unsupported" ? [] : evidence.map(({ passage, quote }) => locate(sample, passage, quote));
  const real = quotes.length > 0 && quotes.every(Boolean);
  return real ? { text: claim, verdict, evidence: quotes[0] } : { text: claim, verdict: "unsupported" };
}

function figuresIn(...texts: (string | undefined)[]): string[] {
  return (texts.join(" ").match(/\d+(?:[.,]\d+)*/g) ?? []).map((figure) => figure.replace(/[.,]/g, ""));
}

/** Reads the judge's reply, taking nothing on trust that code can check. */
export function readGrounding(
  sample: Sample,
  parts: AnswerPart[],
  reply: EvidenceReply,
): { grounding: Grounding; citations: CitationVerdict[] } {
  const given = new Set(
    figuresIn(
      sample.question,
      ...sample.contexts.flatMap(({ title, section, date, text }) => [title, section, date, text]),
    ),
  );

  /** Whether the sentence states a figure that comes from nowhere, and that no claim of the judge's takes up. */
  function hidesFigure({ statement }: AnswerPart, claims: Claim[]): boolean {
    if (/^#|[:：]$/.test(statement)) return false;
    const judged = figuresIn(...claims.map(({ text }) => text));
    const stated = figuresIn(...extractClaims(statement).map((claim) => claim.statement));
    // A lone digit is as often the answer's own counting: "Step 2", "there are 3 ways".
    return stated.some((figure) => figure.length > 1 && !given.has(figure) && !judged.includes(figure));
  }

  const judged = parts.map((part, index) => {
    const verdict = reply.sentences.find(({ n }) => n === index + 1);
    const claims = (verdict?.claims ?? []).map((claim) => verified(sample, claim));
    if (hidesFigure(part, claims)) claims.push({ text: part.statement, verdict: "unsupported" });
    return { part, claims, backedBy: verdict?.backedBy ?? [] };
  });

  const claims = judged.flatMap(({ part, claims }) => claims.map((claim) => ({ ...claim, sentence: part.text })));
  const citations = judged.flatMap(({ part, claims, backedBy }) =>
    (claims.length > 0 ? part.cites : []).map(({ marker, context }) => ({
      sentence: part.statement,
      marker,
      context,
      supported:
        context !== undefined &&
        backedBy.includes(context + 1) &&
        claims.some(({ verdict }) => verdict === "supported"),
    })),
  );
  return { grounding: { claims, faithful: claims.every(({ verdict }) => verdict === "supported") }, citations };
}
