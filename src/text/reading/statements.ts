import { type Block, blocks, cells, ITEM_MARKER } from "../blocks.js";
import { stripMarkup } from "../markup.js";
import { type Name, names } from "../names.js";
import { sentences } from "../sentences.js";
import { terms } from "../terms.js";

export interface Source {
  text: string;
  title?: string;
  section?: string;
  score?: number;
  deprecated?: boolean;
  overview?: boolean;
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
  names: (Name & { terms: string[] })[];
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
  /** Whether the source shows its heading, and so its very start. */
  headed?: boolean;
  /** Every term under the heading. */
  vocabulary: Set<string>;
}

const POINTS_BACK =
  /^(?:(?:[\p{L}\d]{1,15} ){0,4}[\p{L}\d]{1,15}, )?(?:he|she|it|they|his|her|its|their|this|these|that|those|such|both)\b(?! (?:is|was) (?:possible|important|necessary|recommended))/iu;
/** "(1809 – 12 April 1882)" says when someone was born and died without either word. */
const LIFE_SPAN = /\([^()]{0,80}\d{4}[^()]{0,60}[–—-][^()]{0,30}\d{4}[^()]{0,60}\)/;
const LIFE_TERMS = terms("born died");
const FAQ_QUESTION = /^(?:Q[:.] )?([^.]{8,200}[?？])$/;
const LONGEST_SENTENCE = 1200;
/** Text with no stops, such as a transcript, is cut at spaces. */
const STRETCH = /\S[\s\S]{0,400}(?=\s|$)|\S{1,400}/g;

const remembered = new WeakMap<Source, Statement[]>();

export function statementsOf<S extends Source>(source: S): Statement<S>[] {
  const found = (remembered.get(source) as Statement<S>[] | undefined) ?? split(source);
  remembered.set(source, found);
  return found;
}

function split<S extends Source>(source: S): Statement<S>[] {
  const found: Statement<S>[] = [];
  let topic = topicOf(source, stripMarkup(source.section?.split(" > ").at(-1) ?? ""));
  const latest = (): Statement<S> | undefined => (found.at(-1)?.topic === topic ? found.at(-1) : undefined);

  for (const block of blocks(source.text)) {
    if (block.kind === "heading")
      topic = { ...topicOf(source, stripMarkup(block.text.replace(/^\s*#+| #{1,6}$/g, ""))), headed: true };
    const introduction = latest()?.text.endsWith(":") || block.kind === "code" ? latest() : undefined;

    for (const [i, raw] of piecesOf(block).entries()) {
      const words = wordsOf(block, raw);
      if (!/[\p{L}\p{N}]/u.test(words.text)) continue;
      const opensParagraph = block.kind === "paragraph" && i === 0;
      const question = opensParagraph ? FAQ_QUESTION.exec(words.text)?.[1] : undefined;
      if (question) {
        topic = { ...topicOf(source, question), headed: true };
        continue;
      }
      // A paragraph tends to open with its subject, which is all that text with no headings has to go by.
      const subject = opensParagraph
        ? words.names.find((name) => name.start < 5 && name.terms.length > 1)?.terms
        : undefined;
      if (!topic.heading && topic.subject && subject?.every((term) => !topic.subject?.includes(term)))
        topic = topicOf(source, "");
      const previous = latest();
      if (subject && !previous) Object.assign(topic, { subject, aliases: [...topic.aliases, subject] });

      for (const term of words.terms) topic.vocabulary.add(term);
      const leansOn = block.kind === "paragraph" ? antecedent(words.text, previous) : introduction;
      found.push({ source, block, raw, ...words, topic, position: previous ? previous.position + 1 : 0, leansOn });
    }
  }
  return found;
}

function wordsOf(block: Block, raw: string): Pick<Statement, "text" | "terms" | "names"> {
  const text = readable(block, raw);
  const implied =
    block.kind === "table" ? terms(stripMarkup(block.parts[0] ?? "")) : LIFE_SPAN.test(text) ? LIFE_TERMS : [];
  const named = names(text).map((name) => Object.assign(name, { terms: terms(name.text) }));
  return { text, terms: [...terms(text), ...implied], names: named.filter((name) => name.terms.length > 0) };
}

/** In "Ana is a vet. She lives in Oslo. She is 40.", both pronouns point to the first sentence. */
function antecedent<S extends Source>(text: string, previous: Statement<S> | undefined): Statement<S> | undefined {
  if (previous?.block.kind !== "paragraph" || !POINTS_BACK.test(text)) return undefined;
  return /^(?:he|she|it|they|his|her|its|their)\b/i.test(previous.text) ? (previous.leansOn ?? previous) : previous;
}

function piecesOf({ kind, text, parts }: Block): string[] {
  if (kind === "heading") return [];
  if (kind !== "paragraph") return kind === "table" ? parts.slice(1) : parts;
  return sentences(text).flatMap((one) =>
    one.text.length > LONGEST_SENTENCE ? (one.text.match(STRETCH) ?? []) : one.text,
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
