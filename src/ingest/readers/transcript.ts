import { load } from "cheerio";
import { UsageError } from "../../errors.js";
import { compose, type Part } from "../chunking/blocks.js";
import { nameAsTitle, textOf } from "./plain-text.js";
import type { InputFile, Reading } from "./reader.js";

interface Cue {
  seconds: number;
  speaker?: string;
  lines: string[];
}

const TIMING = /^(?:(\d+):)?(\d\d?):(\d\d)(?:[.,]\d+)? *-->/;
/** A section is named by the time at which it begins, so that a citation says where to listen. */
const SECTION_SECONDS = 120;

/** SRT and WebVTT. Cues are cut for the screen, so they are joined again into what each speaker said. */
export async function* read(file: InputFile): AsyncGenerator<Reading> {
  const text = await textOf(file);
  const cues = cuesOf(text);
  if (cues.length === 0 && text.replace("WEBVTT", "").trim()) throw new UsageError("it holds no timed cues");
  yield { title: nameAsTitle(file), content: compose(speeches(cues)) };
}

function cuesOf(text: string): Cue[] {
  const cues: Cue[] = [];
  const lines = text.split("\n").map((line) => line.trim());
  let open: Cue | undefined;
  for (const [index, line] of lines.entries()) {
    const timing = TIMING.exec(line);
    const precedesTiming = TIMING.test(lines[index + 1] ?? "");
    if (timing) {
      open = { seconds: Number(timing[1] ?? 0) * 3600 + Number(timing[2]) * 60 + Number(timing[3]), lines: [] };
      cues.push(open);
    } else if (!lines[index - 1] && /^(NOTE|STYLE|REGION)\b/.test(line)) open = undefined;
    else if (open && line && !(precedesTiming && (!lines[index - 1] || /^\d+$/.test(line)))) {
      open.speaker ??= /<v(?:\.[\w.-]+)?\s([^<>]+)>/.exec(line)?.[1];
      open.lines.push(withoutMarkup(line));
    }
  }
  return cues;
}

function withoutMarkup(line: string): string {
  const text = line.replace(/<\/?[a-z\d][^<>]*>|\{\\[^{}]*\}/gi, "").trim();
  return text.includes("&") ? load(text.replaceAll("<", "&lt;"), null, false).text() : text;
}

function speeches(cues: Cue[]): Part[] {
  const parts: Part[] = [];
  let sectionStart = Number.NEGATIVE_INFINITY;
  for (const [index, { seconds, speaker, lines }] of cues.entries()) {
    const previous = cues[index - 1];
    const lastLine = previous?.lines.at(-1) ?? "";
    // Automatic captions roll: each cue repeats the last line of the one before.
    const said = (lines[0] === lastLine && speaker === previous?.speaker ? lines.slice(1) : lines).join(" ");
    if (!said) continue;
    const opens = seconds - sectionStart >= SECTION_SECONDS * (/[.!?。！？]$/.test(lastLine) ? 1 : 1.5);
    if (opens) sectionStart = seconds;
    const current = parts.at(-1);
    if (current && !opens && speaker === previous?.speaker) current.text += ` ${said}`;
    else {
      const title = new Date(seconds * 1000).toISOString().slice(11, 19);
      parts.push({
        kind: "prose",
        text: speaker ? `${speaker}: ${said}` : said,
        ...(opens && { opens: { level: 1, title } }),
      });
    }
  }
  return parts;
}
