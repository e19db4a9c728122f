import { isRefusal } from "../../text/refusal.js";
import type { Sample } from "../sample.js";

const UNANSWERABLE =
  /^\W{0,3}(?:(?:th(?:e|is) (?:question )?|it )is )?(?:unanswerable|not answerable|no answer\W{0,3}$)|\b(?:question|this) (?:is (?:unanswerable|not answerable)|can(?:not|'t| not) be answered)/i;

/** Whether the answer plainly declines, whoever wrote it. */
export function abstains({ outcome, answer }: Sample): boolean {
  return outcome === "abstained" || isRefusal(answer);
}

/** Data sets say so with a flag, or in the words of the reference. */
export function isUnanswerable({ unanswerable, references = [] }: Sample): boolean {
  return (
    unanswerable || (references.length > 0 && references.every((text) => UNANSWERABLE.test(text) || isRefusal(text)))
  );
}
