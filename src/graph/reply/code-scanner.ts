/** `fence` is a whole line of a fenced block, the fences included. `span` is inline code, with its backticks. */
export interface Segment {
  kind: "prose" | "span" | "fence";
  text: string;
}

const OPENING_FENCE = /^([ \t]*)(`{3,}(?=[^`]*$)|~{3,})[ \t]*([\w+#.-]*)/;
const MAY_OPEN_FENCE = /^[ \t]*(?:`{0,2}$|~{0,2}$|```|~~~)/;

/**
 * Tells code from prose in streamed Markdown, the same way however the text is cut into tokens. It holds text back
 * only until its kind is known. Fences are moved to the margin, where every renderer agrees on their extent.
 */
export class CodeScanner {
  #pending = "";
  #atLineStart = true;
  #fence?: { indent: number; marks: string };

  push(text: string): Segment[] {
    this.#pending += text;
    return this.#drain(false);
  }

  /** Settles what was held back, and closes an open fence. More text may follow. */
  flush(): Segment[] {
    const segments = this.#drain(true);
    if (this.#fence) segments.push({ kind: "fence", text: `${this.#fence.marks}\n` });
    this.#fence = undefined;
    return segments;
  }

  /** Notes that the caller wrote something on this line. */
  interrupt(): void {
    this.#atLineStart = false;
  }

  #drain(final: boolean): Segment[] {
    const segments: Segment[] = [];
    while (this.#pending) {
      const end = this.#pending.indexOf("\n") + 1;
      const segment = this.#next(end ? this.#pending.slice(0, end) : this.#pending, end > 0 || final);
      if (!segment) break;
      segments.push(segment);
    }
    return segments;
  }

  /** `line` is what is left of the current line; `whole` says that no more of it will come. */
  #next(line: string, whole: boolean): Segment | undefined {
    if (this.#fence || (this.#atLineStart && MAY_OPEN_FENCE.test(line))) {
      if (!whole) return undefined;
      const fenced = this.#fenceLine(line.endsWith("\n") ? line : `${line}\n`);
      if (fenced) return { ...this.#take("fence", line.length, true), text: fenced };
    }
    const special = line.search(/[`\\]/);
    if (special !== 0) return this.#take("prose", special < 0 ? line.length : special);
    if (line[0] === "\\") return line.length > 1 || whole ? this.#take("prose", Math.min(2, line.length)) : undefined;

    const [opening, ...runs] = [...line.matchAll(/`+/g)];
    const ticks = opening?.[0].length ?? 1;
    const closing = runs.find((run) => run[0].length === ticks);
    if (closing && (whole || closing.index + ticks < line.length)) return this.#take("span", closing.index + ticks);
    return whole ? this.#take("prose", ticks) : undefined;
  }

  #fenceLine(line: string): string | undefined {
    if (!this.#fence) {
      const [, indent = "", marks, language] = OPENING_FENCE.exec(line) ?? [];
      if (!marks) return undefined;
      this.#fence = { indent: indent.length, marks };
      // Anything more, such as a "|", could make a renderer read the line as something else.
      return `${marks}${language}\n`;
    }
    const { indent, marks } = this.#fence;
    const bare = line.trim();
    if (!bare.startsWith(marks) || bare !== marks.charAt(0).repeat(bare.length)) {
      return line.slice(Math.min(indent, line.search(/[^ \t]/)));
    }
    this.#fence = undefined;
    return `${bare}\n`;
  }

  #take(kind: Segment["kind"], length: number, endsLine = false): Segment {
    const text = this.#pending.slice(0, length);
    this.#pending = this.#pending.slice(length);
    this.#atLineStart = endsLine || text.endsWith("\n");
    return { kind, text };
  }
}
