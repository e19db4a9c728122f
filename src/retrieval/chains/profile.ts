import type { Passage } from "../../contract/passage.js";
import { type PassageRow, toPassage } from "../../store/documents/passage-rows.js";
import {
  hyperlinks,
  labelsOf,
  pairKey,
  type Scan,
  type SubjectKind,
  scan,
  subjectsOf,
  withoutLinkTargets,
} from "../../text/link-keys.js";
import { sentences } from "../../text/sentences.js";
import { terms, type Word } from "../../text/terms.js";

/** Words in which a name can be looked for. */
export interface Phrasing extends Scan {
  text: string;
  /** Every word's key between underscores, and where in that string each word begins. */
  keys: string;
  keyStarts: number[];
}

/** The words from `start` up to, but not including, `end`. */
export interface Span {
  start: number;
  end: number;
}

/** What ranking needs to know of a passage, whatever the question. */
export interface Profile extends Phrasing {
  passage: Passage;
  /** The words of its path, title and headings. */
  labels: Word[];
  /** The sentence that each word is in. */
  sentenceOf: number[];
  subjects: Map<string, SubjectKind>;
  /** The terms of its title and last heading, or failing those, of the name that it opens with. */
  topic: string[];
  /** The index keys of the names and identifiers in its text, with the words at which they occur. */
  mentions: Map<string, number[]>;
  /** The keys of those in its title. */
  titleMentions: Set<string>;
  hyperlinks: { addresses: string[]; at: number }[];
}

export function phrasingOf(text: string): Phrasing {
  const scanned = scan(text);
  const keyStarts: number[] = [];
  let length = 0;
  const keys = scanned.words.map(({ key }) => {
    keyStarts.push(length);
    length += key.length + 1;
    return key;
  });
  return { ...scanned, text, keys: `_${keys.join("_")}_`, keyStarts };
}

export function profileOf(row: PassageRow): Profile {
  const described = { ...row, documentId: row.document_id, aliases: JSON.parse(row.aliases) };
  const body = phrasingOf(withoutLinkTargets(row.text));
  const subjects = subjectsOf(described);
  const sentenceEnds = sentences(body.text).map(({ end }) => end);
  let sentence = 0;
  const sentenceOf = body.starts.map((start) => {
    while (start >= (sentenceEnds[sentence] ?? Number.POSITIVE_INFINITY)) sentence++;
    return sentence;
  });
  const opening = [...subjects].find(([, kind]) => kind === "opening")?.[0].replaceAll("_", " ") ?? "";
  const heading = `${row.title}\n${row.section.split(" > ").at(-1)}`.trim();
  return {
    ...body,
    passage: toPassage(row),
    labels: scan(labelsOf(described)).words,
    sentenceOf,
    subjects,
    topic: [...new Set(terms(heading || opening))],
    mentions: mentionsOf(body),
    titleMentions: new Set(mentionsOf(scan(row.title)).keys()),
    hyperlinks: hyperlinks(described).map(({ addresses, offset }) => ({
      addresses,
      at: Math.max(0, lastAtOrBefore(body.starts, offset)),
    })),
  };
}

function mentionsOf(scanned: Scan): Map<string, number[]> {
  const mentions = new Map<string, number[]>();
  const add = (key: string | undefined, index: number): void => {
    if (key) mentions.get(key)?.push(index) ?? mentions.set(key, [index]);
  };
  scanned.words.forEach(({ capitalised, identifier, terms }, index) => {
    if (capitalised) add(pairKey(scanned, index), index);
    if (capitalised || identifier) add(terms[0], index);
  });
  return mentions;
}

/** Every place where a name's key occurs as whole words. */
export function spansOf({ keys, keyStarts }: Phrasing, key: string): Span[] {
  const spans: Span[] = [];
  for (let at = keys.indexOf(key); at >= 0; at = keys.indexOf(key, at + key.length)) {
    if (keys[at - 1] !== "_" || keys[at + key.length] !== "_") continue;
    spans.push({ start: lastAtOrBefore(keyStarts, at - 1), end: lastAtOrBefore(keyStarts, at + key.length - 1) + 1 });
  }
  return spans;
}

/** Whether capitalised words run on from the span, as "York" does in "New York Times". */
export function isPartOfLongerName({ words, joined }: Scan, { start, end }: Span): boolean {
  const runsOn = (index: number, joint: number): boolean =>
    Boolean(joined[joint] && words[index]?.capitalised && words[index].terms.length > 0);
  return runsOn(start - 1, start) || runsOn(end, end);
}

export function textOf({ text, starts, ends }: Phrasing, { start, end }: Span): string {
  return text.slice(starts[start], ends[end - 1]);
}

function lastAtOrBefore(ascending: number[], value: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((ascending[middle] ?? 0) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
