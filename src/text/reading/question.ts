import { names } from "../names.js";
import { terms } from "../terms.js";
import { type AnswerKind, expectedKind } from "./answer-kinds.js";
import { type Key, keysOf } from "./keys.js";

export interface Question {
  text: string;
  kind: AnswerKind;
  /** In the order of the text. */
  keys: Key[];
  /** The keys' terms. */
  asked: ReadonlySet<string>;
  /** Whether it asks about something that it only describes, as "the leader of Project X". */
  nested: boolean;
  /** The terms of each name that it holds. */
  names: string[][];
  /** What is asked for: "office", in "Which office does she work from?". */
  focus: string[];
  /** Terms of the conversation so far, which settle what the question leaves open. */
  background: string[];
}

/** They say what kind of value is wanted, and the value can stand without them. */
const KIND_TERMS = terms("age century date day decade limit month rate");
const OVERVIEW_TERMS = terms("book contain cover doc document file guide handbook manual page paper pdf report");

const QUESTION_WORD = /\b(?:what|which|who|whom|whose|when|where|why|how)\b/gi;
/** The start of a sentence, and at most a short word, as in "In what year". */
const OPENS_SENTENCE = /[.?!] +(?:\w{2,7} )?$/;
const OPENS_WITH_VERB = /^(?:is|are|was|were|do|does|did|can|could|may|must|should|will|has|have|am)\b/i;
const FOCUS =
  /^(?:what|which|who|how many|how much)(?:'s| is| was| are| were)?(?: the| an?)?(?: (?:name|kind|type|sort)s? of(?: the)?)?((?: (?!(?:of|is|was|are|were|did|does|do|for|in|has|have|that|who|the|to|can|by|on)\b)[\p{L}\d'-]{1,30}){1,3})/iu;
const DESCRIBES_BY_NAME = /\bthe \p{Ll}{3,20} of (?:the )?(?:\p{Ll}{3,20} )?\p{Lu}|\p{Lu}[^ ]{0,30}['’]s \p{Ll}/u;
const OVERVIEW =
  /^(?:what (?:does|do) .{0,80}\b(?:doc(?:ument)?|guide|manual|page|report|handbook|paper|book|file|pdf)s? (?:cover|contain)|what(?:'s| is) .{1,80} about)\W*$|^(?:(?:can you|please) )?(?:summari[sz]e|give me (?:an overview|a summary))\b/i;
const DESCRIBE =
  /^(?:(?:what|who)(?:'s| is| are| was| were)|(?:can you |could you |please )?(?:tell me(?: more)? about|describe|explain|define))(?: the| an?)? ([^?]{1,60})\W*$/i;

/** `known` is what the caller can tell better than the wording does. */
export function analyse(text: string, known: { kind?: AnswerKind; name?: string; background?: string } = {}): Question {
  const start = askingAt(text);
  const asking = text.slice(start, start + 300).replaceAll("’", "'");
  const named = known.name ? [terms(known.name), ...namesOf(text.slice(known.name.length))] : namesOf(text);
  const focus = terms(FOCUS.exec(asking)?.[1] ?? "").filter((term) => !named.flat().includes(term));
  const framing = OVERVIEW.test(text) ? OVERVIEW_TERMS : focus.filter((term) => KIND_TERMS.includes(term));
  const keys = keysOf(text, { names: named, askingAt: start, framing });
  return {
    text,
    kind: known.kind ?? kindOf(text, asking, keys),
    keys,
    asked: new Set(keys.map((key) => key.term)),
    nested: DESCRIBES_BY_NAME.test(text) && keys.filter((key) => !key.light && !key.inName).length > 1,
    names: named,
    focus,
    background: terms(known.background ?? ""),
  };
}

/** Where the asking starts: "who" and "which" also open clauses that only describe. */
function askingAt(text: string): number {
  const words = [...text.matchAll(QUESTION_WORD)];
  const opening = words.findLast(({ index }) => OPENS_SENTENCE.test(`. ${text.slice(0, index)}`.slice(-12)));
  if (opening) return opening.index;
  if (OPENS_WITH_VERB.test(text) && !/^\w+ you (?:tell|know|explain|say)/i.test(text)) return 0;
  return (words.findLast(([word]) => /what|how/i.test(word)) ?? words.at(-1))?.index ?? 0;
}

function kindOf(text: string, asking: string, keys: Key[]): AnswerKind {
  if (OVERVIEW.test(text)) return "overview";
  const subject = DESCRIBE.exec(text.trim())?.[1];
  const onlyNames = keys.every((key) => key.inName || key.light);
  if (subject && onlyNames && !/['’]s | of \p{Ll}/u.test(subject)) return "description";
  const kind = expectedKind(asking);
  const bare = subject !== undefined && subject.split(" ").length <= 3 && !/['’]s | of /.test(subject);
  return bare && (kind === "thing" || kind === "yes_no") ? "description" : kind;
}

function namesOf(text: string): string[][] {
  // In a question typed in capitals, they mark nothing.
  if (!/\p{Ll}/u.test(text) && text.includes(" ")) return [];
  return names(text)
    .filter((name) => name.kind !== "opener")
    .map((name) => terms(name.text))
    .filter((parts) => parts.length > 0);
}
