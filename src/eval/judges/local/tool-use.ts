import { mapStrings } from "../../../text/map-strings.js";
import { isSmallTalk } from "../../../text/small-talk.js";
import type { Sample, SampleToolCall } from "../../sample.js";
import type { ToolUse } from "../judge.js";
import { coverage, termSet } from "./overlap.js";

/** The share of a question's terms that a call or passage must hold to be about it. */
const ABOUT = 0.5;

function textsIn({ args }: SampleToolCall): string[] {
  const texts: string[] = [];
  mapStrings(args, (text) => {
    texts.push(text);
    return text;
  });
  return texts;
}

/** `passages` holds the terms of each of the sample's passages. */
export function judgeToolUse(sample: Sample, passages: Set<string>[]): ToolUse {
  const { question, subQuestions = [], toolCalls = [], contexts } = sample;
  if (toolCalls.length === 0) {
    const needed = !isSmallTalk(question) && termSet(question).size > 0;
    return { aimed: [], unsearched: needed ? [question] : [] };
  }

  const asked = termSet(question, ...subQuestions);
  // A later hop asks about what an earlier one found, in words that the question never used.
  const leads = passages.filter((found) => coverage(asked, found) > 0);
  const gathered = new Set(contexts.map(({ documentId }) => documentId));
  const calls = toolCalls.map((call) => termSet(...textsIn(call).filter((text) => !gathered.has(text))));
  const aimed = calls.map(
    (sought, index) =>
      sought.size === 0 ||
      asked.size === 0 ||
      coverage(sought, asked) > 0 ||
      (index > 0 && leads.some((found) => coverage(sought, found) >= ABOUT)),
  );

  const unsearched = subQuestions.filter((text) => {
    const wanted = termSet(text);
    return wanted.size > 0 && ![...calls, ...passages].some((found) => coverage(wanted, found) >= ABOUT);
  });
  return { aimed, unsearched };
}
