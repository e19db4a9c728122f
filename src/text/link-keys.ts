import { posix } from "node:path";
import { fold, forEachWord, type Word } from "./terms.js";

/** A text as words. `joined[i]` says that nothing but a space, or an initial's dot, comes before word `i`. */
export interface Scan {
  words: Word[];
  starts: number[];
  ends: number[];
  joined: boolean[];
}

/** Where a chunk's claim to be about a name comes from. A `short` name is a title without its qualifier. */
export type SubjectKind = "title" | "short" | "heading" | "opening" | "address";

export interface Described {
  documentId: string;
  title: string;
  aliases: string[];
  url?: string | null;
  position: number;
  section: string;
  text: string;
}

export const LONGEST_NAME_WORDS = 12;
const LONGEST_KEY = 200;
const LINK_TARGET = /\]\(([^()\s]{1,500})\)/g;
const EXTENSION = /\.[a-z][a-z0-9]{1,4}$/;
const ARTICLES = new Set(["the", "a", "an"]);
const END_OF_OPENING = /[(,:;\n]|\s(?:is|are|was|were|means|refers|[-–—])\s/;
const MOST_SMALL_WORDS = 2;

export function scan(text: string): Scan {
  const found: Scan = { words: [], starts: [], ends: [], joined: [] };
  let previousStart = 0;
  let previousEnd = Number.NEGATIVE_INFINITY;
  forEachWord(text, (word, start, end) => {
    const gap = start - previousEnd;
    const afterInitial = gap === 2 && previousEnd - previousStart === 1 && text[previousEnd] === ".";
    found.words.push(word);
    found.starts.push(start);
    found.ends.push(end);
    found.joined.push((gap === 1 && text[previousEnd] === " ") || afterInitial);
    previousStart = start;
    previousEnd = end;
  });
  return found;
}

function keyOf(words: readonly Word[]): string {
  return words.map((word) => word.key).join("_");
}

/** The key of the two-word name that ends at this word, if there is one. Longer names are runs of these. */
export function pairKey({ words, joined }: Scan, index: number): string | undefined {
  const [first, second] = [words[index - 1], words[index]];
  const isName = joined[index] && first?.capitalised && second?.capitalised && first.terms.length > 0;
  return isName ? `@${first.key}_${second.key}` : undefined;
}

/** Blanks the targets of Markdown links, which are no part of what a passage says. Offsets stay true. */
export function withoutLinkTargets(text: string): string {
  return text.replace(LINK_TARGET, (target) => " ".repeat(target.length));
}

/** Each Markdown link, with the addresses that it may mean, the surest first. */
export function hyperlinks({ text, documentId, url }: Described): { addresses: string[]; offset: number }[] {
  if (!text.includes("](")) return [];
  return [...text.matchAll(LINK_TARGET)].map(({ 1: target = "", index: offset }) => {
    const path = pathOf(target);
    if (!path) return { addresses: [], offset };
    const isRelative = !/^(?:\w+:|\/)/.test(target);
    const resolved = isRelative ? posix.join(posix.dirname(pathOf(url || documentId)), path) : path;
    return { addresses: addressesOf(resolved), offset };
  });
}

/** What a chunk is about, by key. */
export function subjectsOf(chunk: Described): Map<string, SubjectKind> {
  const subjects = new Map<string, SubjectKind>();
  const add = (key: string, kind: SubjectKind): void => {
    if (key.length > 1 && key.length <= LONGEST_KEY && !subjects.has(key)) subjects.set(key, kind);
  };
  const addName = (name: string, kind: SubjectKind): void => add(keyOf(scan(name.slice(0, LONGEST_KEY)).words), kind);

  const unqualified = chunk.title.replace(/\([^()]*\)$/, "");
  const shortNames = [unqualified.split(/[,:]\s/)[0] ?? "", unqualified.replace(/^the /i, "")];
  for (const name of new Set([unqualified, chunk.title, ...chunk.aliases])) addName(name, "title");
  for (const name of shortNames) if (name !== unqualified) addName(name, "short");
  if (chunk.section) addName(chunk.section.split(" > ").at(-1) ?? "", "heading");
  if (chunk.position === 0) for (const words of openingNames(chunk.text)) add(keyOf(words), "opening");
  for (const location of [chunk.documentId, chunk.url ?? ""]) {
    if (isPath(location)) for (const address of addressesOf(pathOf(location))) add(address, "address");
  }
  return subjects;
}

/** What a text opens with is often what it is about: "Ada Mary Quill (born 1950) is" gives that, and "Ada Quill". */
function openingNames(text: string): Word[][] {
  const head = text.slice(0, LONGEST_KEY);
  const { words } = scan(head.slice(0, Math.max(0, head.search(END_OF_OPENING))));
  const [first, last] = [words[0], words.at(-1)];
  const smallWords = words.filter((word) => !word.capitalised && word.terms.length > 0 && !/\d/.test(word.key));
  if (!first || !last || words.length > LONGEST_NAME_WORDS || smallWords.length > MOST_SMALL_WORDS) return [];
  if (ARTICLES.has(first.key)) return [words, words.slice(1)];
  if (first.terms.length === 0 && (words.length === 1 || smallWords.length > 0 || /\d/.test(last.key))) return [];
  const isPersonal = words.length > 2 && words.length < 6 && words.every((word) => word.capitalised);
  return isPersonal ? [words, ...words.slice(0, -1).map((given) => [given, last])] : [words];
}

/** What a chunk is filed under. Folder and file names often say what the text takes for granted. */
export function labelsOf({ documentId, title, aliases, section }: Described): string {
  const path = isPath(documentId) ? pathOf(documentId).replace(EXTENSION, "").replace(/[/_]/g, " ") : "";
  return [path, title, ...aliases, section].join("\n");
}

function isPath(location: string): boolean {
  return location.includes("/") || EXTENSION.test(location.toLowerCase());
}

function pathOf(location: string): string {
  const path = location.replace(/[?#].*/s, "").replace(/^(?:\w+:)?\/\/(?:www\.)?/, "");
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The whole path, then its last part, since a site's links seldom match its source files in more than that. */
function addressesOf(path: string): string[] {
  const parts = fold(path).replace(EXTENSION, "").split("/").filter(Boolean);
  if (parts.length > 1 && /^(?:index|readme)$/.test(parts.at(-1) ?? "")) parts.pop();
  return parts.length === 0 ? [] : [`/${parts.join("/")}`, `*/${parts.at(-1)}`];
}
