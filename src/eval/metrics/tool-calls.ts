import { sum } from "../../common/arithmetic.js";
import { mapStrings } from "../../text/map-strings.js";
import { singleSpaced } from "../../text/spacing.js";
import { LOCAL, type Rating, type Verdicts } from "../judges/judge.js";
import type { Sample, SampleToolCall } from "../sample.js";
import { matchInAnyOrder, matchInOrder, signature } from "./call-matching.js";
import { f1, listing, type Measurement, type Metric } from "./metric.js";

/** What is wrong with each call, if anything. Trying again after an error is no repeat. */
function faultsOf(calls: SampleToolCall[], aimed: boolean[]): (string | undefined)[] {
  const succeeded = new Set<string>();
  return calls.map((call, index) => {
    if (call.invalid) return "was invalid";
    if (call.status === "error") return "failed";
    const key = signature(mapStrings(call, (text) => singleSpaced(text.toLowerCase())));
    if (succeeded.has(key)) return "repeats an earlier call";
    succeeded.add(key);
    return aimed[index] ? undefined : "serves no part of the question";
  });
}

async function withoutReference(sample: Sample, verdicts: Verdicts): Promise<Measurement> {
  const calls = sample.toolCalls;
  if (!calls) return { notApplicable: "No tool calls were given." };
  if (calls.length === 0 && sample.contexts.length > 0) {
    return { notApplicable: "The passages were retrieved without tools." };
  }
  const { aimed, unsearched } = await verdicts.toolUse();
  const needed = calls.length + unsearched.length;
  if (needed === 0) return { notApplicable: "No tool was called, and none was needed." };
  const faults = faultsOf(calls, aimed).flatMap((fault, index) =>
    fault ? [` Call ${index + 1} (${calls[index]?.name}) ${fault}.`] : [],
  );
  const right = calls.length - faults.length;
  return {
    value: right / needed,
    reason: `Right calls: ${right} of ${calls.length}.${faults.join("")}${listing("Never searched for", unsearched)}`,
  };
}

function againstReference(made: SampleToolCall[], expected: SampleToolCall[], ordered = false): Rating {
  const slots = Math.max(made.length, expected.length);
  if (slots === 0) return { value: 1, reason: "No call was expected, and none was made." };
  const credit = ordered ? matchInOrder(made, expected) : sum(matchInAnyOrder(made, expected));
  return {
    value: credit / slots,
    reason: `Calls made: ${made.length}; expected: ${expected.length}; matched ${ordered ? "in order" : "in any order"}: ${+credit.toFixed(2)}.`,
  };
}

export const toolCallAccuracy: Metric = {
  name: "tool_call_accuracy",
  threshold: 0.7,
  scorer: (sample, judge) => (sample.referenceToolCalls ? LOCAL : judge),
  async measure(sample, verdicts): Promise<Measurement> {
    const { toolCalls = [], referenceToolCalls, orderedToolCalls } = sample;
    if (referenceToolCalls) return againstReference(toolCalls, referenceToolCalls, orderedToolCalls);
    return withoutReference(sample, verdicts);
  },
};

export const toolCallF1: Metric = {
  name: "tool_call_f1",
  threshold: 0.7,
  needs: { what: "reference tool calls", given: (sample) => sample.referenceToolCalls !== undefined },
  scorer: () => LOCAL,
  async measure({ toolCalls: made = [], referenceToolCalls: expected = [] }): Promise<Measurement> {
    if (made.length === 0 || expected.length === 0) return againstReference(made, expected);
    const exact = matchInAnyOrder(made, expected).filter((credit) => credit === 1).length;
    return {
      value: f1(exact / made.length, exact / expected.length),
      reason: `Calls made: ${made.length}; expected: ${expected.length}; matched exactly: ${exact}.`,
    };
  },
};
