import type { Passage } from "../../contract/passage.js";
import { statementsOf } from "../../text/reading/statements.js";
import type { Quoted } from "./selection.js";

/** A passage shorter than this ended with its section, and not for want of room. */
const FULL_PASSAGE_CHARS = 500;

/** Whether a passage breaks off in this statement's numbered steps, or before what the statement introduces. */
export function breaksOff({ source, block, text }: Quoted): boolean {
  const last = statementsOf(source).at(-1);
  if (last?.block !== block) return false;
  if (block.kind === "paragraph") return last.text === text && text.endsWith(":");
  return block.kind === "list" && /^\s*\d/.test(block.text) && source.text.length >= FULL_PASSAGE_CHARS;
}

/** The rest of it. Each of `runs` is passages of one document, in order. */
export function continuation(statement: Quoted, runs: Passage[][]): Quoted[] {
  if (!breaksOff(statement)) return [];
  const { id, section } = statement.source;
  const next = runs.flatMap((run) => run.filter((_, i) => run[i - 1]?.id === id))[0];
  const all = next && next.section === section ? statementsOf(next) : [];
  const [first] = all;
  if (!first || first.block.kind === "paragraph") return [];
  return [...all.filter(({ block }) => block === first.block), ...continuation(first, runs)];
}
