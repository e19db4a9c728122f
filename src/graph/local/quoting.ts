import { sumOf } from "../../common/arithmetic.js";
import { type Block, cells, ITEM_MARKER } from "../../text/blocks.js";
import { asMarkdownText, stripMarkup } from "../../text/markup.js";
import { statementsOf } from "../../text/reading/statements.js";
import { markdownTable } from "../../text/table.js";
import type { AnswerPiece } from "../reasoner.js";
import type { Quoted } from "./selection.js";

/** Past this, only the items or rows that were chosen are shown. */
const WHOLE_BLOCK_WORDS = { list: 150, table: 80 };
/** Longer items are paragraphs in all but name, and each stands alone. */
const SHORT_ITEM_WORDS = 16;

/** Markdown for the statements: a paragraph to each topic, in the order that they were reached, with citations. */
export function* quote(chosen: Quoted[], labelAll = false): Generator<AnswerPiece> {
  const topics = [...new Set(chosen.map((statement) => statement.topic))];
  const places = topics.map(({ title, heading }) => `${title}\n${heading}`);
  for (const [i, topic] of topics.entries()) {
    const statements = completed(chosen.filter((statement) => statement.topic === topic));
    if (i > 0) yield { text: "\n\n" };
    const sameAsLast = i > 0 && places[i] === places[i - 1];
    const label = sameAsLast ? undefined : labelFor(statements, labelAll || new Set(places).size > 1);
    if (label) yield { text: `**${asMarkdownText(label)}${label.endsWith("?") ? "" : ":"}**` };

    let previous: Block["kind"] | undefined = label ? "paragraph" : undefined;
    for (const block of new Set(statements.map((statement) => statement.block))) {
      const own = statements.filter((statement) => statement.block === block);
      for (const piece of block.kind === "paragraph" ? own.map((one) => [one]) : [own]) {
        if (previous) yield { text: previous === "paragraph" && block.kind === "paragraph" ? " " : "\n\n" };
        yield* quoteBlock(block, piece);
        previous = block.kind;
      }
    }
  }
}

/** Adds what the statements cannot do without, and puts all in the source's order. */
function completed(statements: Quoted[]): Quoted[] {
  const all = statements[0] ? statementsOf(statements[0].source) : [];
  const wanted = new Set(statements);
  for (const statement of statements) {
    const { leansOn, block } = statement;
    if (leansOn && (block.kind !== "paragraph" || !isAboutTopic(leansOn))) wanted.add(leansOn);
  }
  // A set's loop also visits what is added to it, so code that follows code is taken too.
  for (const statement of wanted) {
    const next = all[all.indexOf(statement) + 1];
    if (next?.topic !== statement.topic || next.block === statement.block) continue;
    if (!statement.text.endsWith(":") && next.block.kind !== "code") continue;
    const isWhole = next.block.kind !== "paragraph" && (statements.includes(statement) || next.block.kind === "code");
    if (isWhole) for (const other of all) if (other.block === next.block) wanted.add(other);
    if (next.block.kind === "paragraph") wanted.add(next);
  }
  return all.filter((statement) => wanted.has(statement));
}

/** Where a pronoun points to the subject of the page, a label tells the reader as much as a whole sentence would. */
function isAboutTopic({ terms, names: [name], topic, leansOn }: Quoted): boolean {
  const subject = name && name.terms[0] === terms[0] ? name.terms : terms.slice(0, 1);
  return !leansOn && subject.some((term) => topic.terms.has(term));
}

function labelFor(statements: Quoted[], amongOthers: boolean): string | undefined {
  const [first] = statements;
  if (!first) return undefined;
  const { heading, aliases } = first.topic;
  const said = new Set(statements.flatMap((statement) => statement.terms));
  const selfEvident = aliases.some((alias) => alias.every((term) => said.has(term)));
  const generic =
    !selfEvident && /^The \p{Ll}/u.test(first.text) && first.topic.subject?.includes(first.terms[0] ?? "");
  const dangling = generic || first.leansOn !== undefined || first.block.kind !== "paragraph";
  return dangling || heading.endsWith("?") || (amongOthers && !selfEvident) ? placeOf(first) : undefined;
}

/** Where a statement stands, in the fewest words that say what it is about. */
export function placeOf({ source, topic }: Quoted): string {
  const { title, heading } = topic;
  const opening = statementsOf(source).find((statement) => statement.topic === topic);
  const headingIsSubject = heading && opening?.text.slice(0, heading.length + 4).includes(heading);
  return headingIsSubject || heading === title || heading.endsWith("?")
    ? heading
    : [title, heading].filter(Boolean).join(", ");
}

function* quoteBlock(block: Block, chosen: Quoted[]): Generator<AnswerPiece> {
  const [first] = chosen;
  if (!first) return;
  const cite = (text: string): AnswerPiece => ({ cite: first.source, quote: text });
  if (block.kind === "list" || block.kind === "table") {
    const all = statementsOf(first.source).filter((statement) => statement.block === block);
    const words = sumOf(all, ({ text }) => text.split(/[ |]+/).length);
    const shown = words <= WHOLE_BLOCK_WORDS[block.kind] && words / all.length <= SHORT_ITEM_WORDS ? all : chosen;
    yield { text: block.kind === "list" ? list(shown) : table(block, shown) };
    yield* shown.length === all.length ? [cite(block.text)] : shown.map((statement) => cite(statement.raw));
  } else {
    yield { text: block.kind === "code" ? `${block.text}\n` : asMarkdownText(first.text) };
    yield cite(first.raw);
  }
}

function list(items: Quoted[]): string {
  const start = Number.parseInt(items[0]?.block.text ?? "", 10);
  return items
    .map(({ raw, block }) => {
      const marker = Number.isNaN(start) ? "-" : `${start + block.parts.indexOf(raw)}.`;
      return `${marker} ${itemBody(raw.replace(ITEM_MARKER, ""), " ".repeat(marker.length + 1))}`;
    })
    .join("\n");
}

/** An item may hold further paragraphs, a list or code, which keep their shape. */
function itemBody(body: string, indent: string): string {
  return body
    .split(/(^[ \t]*```[^`]*```)/m)
    .flatMap((part, i) => {
      if (i % 2) return part.split("\n").map((line) => line.slice(Math.min(part.search(/\S/), line.search(/\S|$/))));
      return part
        .split(/\n(?=\s*(?:[-*+]|\d{1,3}[.)]) )/)
        .map((line) => asMarkdownText(stripMarkup(line)).replace(/^[*+] /, "- "))
        .filter(Boolean);
    })
    .join(`\n${indent}`);
}

function table({ parts: [header = ""] }: Block, rows: Quoted[]): string {
  const plain = (cell: string): string => asMarkdownText(stripMarkup(cell)).replace(/(?<!\\)\|/g, "\\|");
  return markdownTable([header, ...rows.map((row) => row.raw)].map((row) => cells(row).map(plain)));
}
