import { type Block, blocks, cells, ITEM_MARKER } from "../blocks.js";
import { stripMarkup } from "../markup.js";
import { names } from "../names.js";
import { sentences } from "../sentences.js";
import { terms } from "../terms.js";

export interface Source {
  text: string;
  title?: string;
  section?: string;
  score?: number;
  deprecated?: boolean;
}

/** The least that can be quoted for a fact: a sentence, an item of a list, a row of a table, or a block of code. */
export interface Statement<S extends Source = Source> {
  source: S;
  block: Block;
  /** Exactly as the source has it. */
  raw: string;
  /** Without markup. */
  text: string;
  terms: string[];
  /** The terms of each name that it holds. */
  names: string[][];
  topic: Topic;
  /** Its place under its heading, from 0. */
  position: number;
  /** What it cannot be understood without: the sentence that its pronoun points to, or that introduces its list. */
  leansOn?: Statement<S>;
}

/** What a run of statements is about. */
export interface Topic {
  title: string;
  /** The nearest heading, or the question that an FAQ answers here. */
  heading: string;
  /** Of the title and all the headings above. */
  terms: Set<string>;
  /** The terms of each name that other text may use for it. */
  aliases: string[][];
  /** The name that its text opens with, where it does. */
  subject?: string[];
  /** Every term under the heading. */
  vocabulary: Set<string>;
}

const POINTS_BACK =
  /^(?:(?:[\p{L}\d]{1,15} ){0,4}[\p{L}\d]{1,15}, )?(?:he|she|it|they|his|her|its|their|this|these|that|those|such|both)\b(?! (?:is|was) (?:possible|important|necessary|recommended))/iu;
const LONGEST_STATEMENT = 1200;

const remembered = new WeakMap<Source, Statement[]>();

export function statementsOf<S extends Source>(source: S): Statement<S>[] {
  const found = (remembered.get(source) as Statement<S>[] | undefined) ?? split(source);
  remembered.set(source, found);
  return found;
}

function split<S extends Source>(source: S): Statement<S>[] {
  const found: Statement<S>[] = [];
  let topic = topicOf(source, stripMarkup(source.section?.split(" > ").at(-1) ?? ""));
  for (const block of blocks(source.text)) {
    if (block.kind === "heading") {
      topic = topicOf(source, stripMarkup(block.text.replace(/^\s*#+|#+$/g, "")));
      continue;
    }
    const before = found.at(-1)?.topic === topic ? found.at(-1) : undefined;
    const introduction = before?.text.endsWith(":") || block.kind === "code" ? before : undefined;
    const header = block.kind === "table" ? terms(stripMarkup(block.parts[0] ?? "")) : [];

    for (const [i, raw] of piecesOf(block).entries()) {
      const text = readable(block, raw);
      if (!/[\p{L}\p{N}]/u.test(text)) continue;
      if (block.kind === "paragraph" && i === 0 && /^[^.]{8,200}[?？]$/.test(text)) {
        topic = topicOf(source, text.replace(/^Q[:.] /, ""));
        continue;
      }
      const named = names(text)
        .map((name) => ({ ...name, terms: terms(name.text) }))
        .filter((name) => name.terms.length > 0);
      // Text tends to open with its subject, which is all that text with no headings has to go by.
      const subject =
        block.kind === "paragraph" && i === 0
          ? named.find((name) => name.start < 5 && name.terms.length > 1)?.terms
          : undefined;
      if (subject && topic.subject && !topic.heading && !subject.some((term) => topic.subject?.includes(term)))
        topic = topicOf(source, "");
      const previous = found.at(-1)?.topic === topic ? found.at(-1) : undefined;
      if (subject && !previous) Object.assign(topic, { subject, aliases: [...topic.aliases, subject] });
      const pointsBack = block.kind === "paragraph" && previous?.block.kind === "paragraph" && POINTS_BACK.test(text);
      const statement: Statement<S> = {
        source,
        block,
        raw,
        text,
        terms: [...terms(text), ...header],
        names: named.map((name) => name.terms),
        topic,
        position: previous ? previous.position + 1 : 0,
        leansOn: pointsBack ? antecedent(previous) : block.kind === "paragraph" ? undefined : introduction,
      };
      for (const term of statement.terms) topic.vocabulary.add(term);
      found.push(statement);
    }
  }
  return found;
}

/** In "Ana is a vet. She lives in Oslo. She is 40.", both pronouns point to the first sentence. */
function antecedent<S extends Source>(previous: Statement<S>): Statement<S> {
  return /^(?:he|she|it|they|his|her|its|their)\b/i.test(previous.text) ? (previous.leansOn ?? previous) : previous;
}

function piecesOf(block: Block): string[] {
  if (block.kind === "table") return block.parts.slice(1);
  if (block.kind !== "paragraph") return block.parts;
  // Text with no stops, such as a transcript, is cut at spaces.
  const unbroken = new RegExp(`\\S[^]{0,${LONGEST_STATEMENT / 3}}(?=\\s|$)|\\S{1,${LONGEST_STATEMENT / 3}}`, "g");
  return sentences(block.text).flatMap(({ text }) =>
    text.length > LONGEST_STATEMENT ? (text.match(unbroken) ?? []) : text,
  );
}

function readable({ kind }: Block, raw: string): string {
  if (kind === "code") return raw.replace(/^\s*(?:```|~~~).*$/gm, "").trim();
  if (kind === "table") return `| ${cells(raw).map(stripMarkup).join(" | ")} |`;
  return stripMarkup(raw.replace(ITEM_MARKER, "").replace(/^ {0,3}(?:> ?)+/gm, ""));
}

function topicOf({ title = "", section = "" }: Source, heading: string): Topic {
  const aliases = [title.replace(/ ?\([^()]*\)$/, ""), heading].map(terms).filter((alias) => alias.length > 0);
  return { title, heading, terms: new Set(terms(`${title} ${section} ${heading}`)), aliases, vocabulary: new Set() };
}
