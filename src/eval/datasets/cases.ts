import { createHash } from "node:crypto";
import { parse } from "../../common/parse.js";
import type { Message } from "../../contract/chat.js";
import type { RunOptions, TestCase } from "../../contract/run.js";
import { messageOf, UsageError } from "../../errors.js";
import { mapStrings } from "../../text/map-strings.js";
import { storable } from "../../text/storable.js";
import { type Columns, columnsSchema, type TranscriptMessage } from "./columns.js";
import type { DataRecord } from "./records.js";

const PROBLEMS_SHOWN = 10;

/** All rows or none: a run on part of a data set would pass for a run on the whole. */
export function casesOf(records: DataRecord[], kind: RunOptions["kind"], source: string): TestCase[] {
  if (records.length === 0) throw new UsageError(`${source} has no rows.`);
  const problems: string[] = [];
  const seen = new Map<string, number>();
  const cases = records.flatMap((record) => {
    try {
      const testCase = caseOf(parse(columnsSchema, mapStrings(record.value, storable)), kind);
      const times = (seen.get(testCase.id) ?? 0) + 1;
      seen.set(testCase.id, times);
      return [times > 1 ? { ...testCase, id: `${testCase.id}#${times}` } : testCase];
    } catch (error) {
      problems.push(`${source}, ${record.place}: ${messageOf(error)}`);
      return [];
    }
  });
  if (problems.length === 0) return cases;
  const more = problems.length > PROBLEMS_SHOWN ? [`and ${problems.length - PROBLEMS_SHOWN} more`] : [];
  throw new UsageError([...problems.slice(0, PROBLEMS_SHOWN), ...more].join("\n"));
}

function caseOf(row: Columns, kind: RunOptions["kind"]): TestCase {
  const transcript = [...(row.history ?? []), ...(row.user_input ?? [])];
  // A transcript may end on the user's thanks. The question to judge is the one that its last answer met.
  const answered = (row.user_input ?? []).findLast(({ role, content }) => role === "assistant" && content);
  const end =
    kind === "score" && answered && row.response === undefined ? transcript.indexOf(answered) : transcript.length;
  const asked = row.user_input ? transcript.slice(0, end).findLastIndex(({ role }) => role === "user") : -1;
  const question = transcript[asked]?.content.trim() ?? "";
  const history = spoken(transcript.slice(0, Math.max(asked, 0)));
  const given = givenAnswer(row, transcript, row.response ?? answered?.content);
  if (kind === "eval" && !question) throw new Error("there is no question; put it under user_input or question");
  if (kind === "score" && !given) throw new Error("there is no answer to score; put it under response or answer");

  return {
    // With no id, the question itself pairs a case across runs, so rows may be added or moved.
    id:
      row.id ??
      createHash("sha256")
        .update(JSON.stringify([question, history]).normalize())
        .digest("hex")
        .slice(0, 12),
    question,
    history: history.length > 0 ? history : undefined,
    references: row.reference,
    referenceContexts: row.reference_contexts,
    referenceToolCalls: row.reference_tool_calls,
    orderedToolCalls: row.ordered_tool_calls,
    expectedSources: row.expected_sources,
    unanswerable: row.unanswerable ?? (row.answerable === undefined ? undefined : !row.answerable),
    expectedTraits: row.expected_traits,
    forbiddenTraits: row.forbidden_traits,
    collection: row.collection,
    groups: row.groups,
    given,
  };
}

function spoken(messages: TranscriptMessage[]): Message[] {
  return messages.flatMap(({ role, content }) =>
    (role === "user" || role === "assistant") && content ? [{ role, content }] : [],
  );
}

/** From the row's own columns, or else from its transcript, where tools' results are the contexts. */
function givenAnswer(row: Columns, transcript: TranscriptMessage[], answer: string | undefined): TestCase["given"] {
  if (answer === undefined) return undefined;
  const texts =
    row.retrieved_contexts ?? transcript.filter(({ role }) => role === "tool").map(({ content }) => content);
  const calls = transcript.flatMap(({ toolCalls }) => toolCalls);
  const ids = row.retrieved_context_ids ?? [];
  return {
    answer,
    contexts: Array.from({ length: Math.max(texts.length, ids.length) }, (_, index) => ({
      text: texts[index] ?? "",
      documentId: ids[index],
    })),
    toolCalls: row.tool_calls ?? (calls.length > 0 || row.reference_tool_calls ? calls : undefined),
  };
}
