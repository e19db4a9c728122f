export interface Sentence {
  /** Exactly the text between the offsets, with no space at either end. */
  text: string;
  start: number;
  end: number;
}

const set = (words: string): Set<string> => new Set(words.split(" "));

/** These lead into what follows, so they never end a sentence. */
const PREFIXES = set(
  "mr mrs ms messrs mme mlle dr prof rev fr hon st ste mt ft gen col lt capt sgt maj cmdr adm gov sen rep pres vs v cf e.g i.e viz approx ca lit transl pron",
);
/** These lead into a number, and are otherwise words like any other. */
const BEFORE_NUMBERS = set(
  "no nos vol vols fig figs p pp art sec ch op ext tel est max min b c d r fl jan feb mar apr jun jul aug sep sept oct nov dec",
);
/** These, like initials, end a sentence only where the next word plainly starts one. */
const SUFFIXES = set("jr sr inc ltd co corp bros dept univ ave blvd rd etc al ph.d");
const OPENERS = set(
  "A After All Also Although An As At But By During Each For From He Her His However I If In It Its Many Most On Our She Since So Some That The Their Then There These They This Those To We What When Where Which While Who With You Your",
);

const STOP =
  /[.!?…]{1,8}["'”’)\]*_]{0,4}(?:\s?\[\d{1,3}\]){0,8}(?=\s|$)|[。！？।؟]{1,8}[」』”’）]{0,4}(?:\[\d{1,3}\]){0,8}/g;
const FENCE = /^\s*(?:```|~~~)/;
const WHOLE_LINE = /^\s*(?:#{1,6}\s|\||[-=*_]{3,}\s*$)/;
const ITEM = /^\s*(?:[-*+•]|\d{1,3}\\?[.)])\s/;
/** Wrapped prose fills its lines. A shorter line, followed by a capital, was ended on purpose. */
export const WRAPPED_LINE_LENGTH = 55;

/** Splits prose or Markdown. A heading, a table row and a line of code each count as one sentence. */
export function sentences(text: string): Sentence[] {
  const found: Sentence[] = [];
  const add = (from: number, to: number): void => {
    const raw = text.slice(from, to);
    const trimmed = raw.trim();
    const start = from + raw.length - raw.trimStart().length;
    if (trimmed) found.push({ text: trimmed, start, end: start + trimmed.length });
  };
  for (const { start, end, prose } of runs(text)) {
    let from = start;
    for (const stop of prose ? stops(text.slice(start, end)) : []) {
      add(from, start + stop);
      from = start + stop;
    }
    add(from, end);
  }
  return found;
}

/** Stretches that no sentence crosses: paragraphs, list items and lines that stand alone. */
function runs(text: string): { start: number; end: number; prose: boolean }[] {
  const found: ReturnType<typeof runs> = [];
  let start = 0;
  let inCode = false;
  let previous = "";
  for (const line of text.split("\n")) {
    const end = start + line.length;
    if (FENCE.test(line)) inCode = !inCode;
    const prose = !inCode && !FENCE.test(line) && !WHOLE_LINE.test(line);
    const last = found.at(-1);
    if (last?.prose && prose && continues(previous.trim(), line)) last.end = end;
    else found.push({ start, end, prose });
    previous = line;
    start = end + 1;
  }
  return found;
}

function continues(previous: string, line: string): boolean {
  if (!previous || !line.trim() || ITEM.test(line)) return false;
  if (/^\s*\p{Ll}/u.test(line)) return true;
  if (previous.endsWith(":") || /^[\p{L} ]{1,30}: /u.test(line)) return false;
  return previous.length >= WRAPPED_LINE_LENGTH || /(?:,|\b(?:a|an|and|at|by|for|in|is|of|or|the|to))$/.test(previous);
}

function stops(run: string): number[] {
  const found: number[] = [];
  for (const match of run.matchAll(STOP)) {
    const end = match.index + match[0].length;
    const before = run.slice(Math.max(0, match.index - 24), match.index);
    const startsItem = match.index < 12 && /^\s*\d{1,3}\\?$/.test(before);
    if (!startsItem && endsSentence(before, match[0], run.slice(end, end + 24).trimStart())) found.push(end);
  }
  return found;
}

function endsSentence(before: string, stop: string, after: string): boolean {
  if (!/^[.!?…]/.test(stop)) return true;
  const word = /[\p{L}\d.]*$/u.exec(before.replaceAll("\\", ""))?.[0] ?? "";
  const lower = word.toLowerCase();
  const abbreviated = SUFFIXES.has(lower) || /^(?:\p{L}{1,2}\.)*\p{L}$/u.test(word);
  // Text typed all in lower case still has sentences, but "Yahoo! is" and "approx. ten" run on.
  if (/^\p{Ll}+\b/u.test(after))
    return stop === "." && !abbreviated && !PREFIXES.has(lower) && /^\p{Ll}{5}/u.test(word);
  if (/^[,;:)]/.test(after)) return false;
  if (stop !== ".") return true;
  if (PREFIXES.has(lower) && word !== "V" && word !== "ms") return false;
  if (BEFORE_NUMBERS.has(lower) && /^\d/.test(after)) return false;
  return !abbreviated || OPENERS.has(/^\p{L}+(?![\p{L}.])/u.exec(after)?.[0] ?? "");
}
