import { CodeScanner, type Segment } from "./code-scanner.js";

/**
 * An escape already made, or what must get one: `[3]`, an image, the start of an HTML tag, a stray backtick. An
 * image's "!" is escaped even before `\[`, since marked takes the escapes off brackets within a link's text.
 */
const SIGNIFICANT = /\\?<(?=[a-z/!?])|\\[\s\S]?|!?\[\d{1,9}\]|!\[|!(?=\\)|`/gi;
/** An ending that more text could turn into one of those. */
const UNSETTLED = /(?:\[\d{0,9}|[!<])$/;
/** Renderers disagree on where inline code ends in a table or a link, so these are not trusted to stay code. */
const UNSAFE_IN_SPAN = /![[\\]|<[a-z][\w-]*[\s/]/i;

/**
 * Turns a reasoner's text into the reply, token by token. Whatever a document or a model wrote, the reply has no
 * image and no HTML, and the only `[n]` outside code are those written by `marker`. Each method returns text to send.
 */
export class ReplyWriter {
  readonly #scanner = new CodeScanner();
  #prose = "";
  /** White space waits for what follows it, so the reply neither starts nor ends with any. */
  #space = "";
  #last = "";
  /** The markers written since the last text. */
  #markers: number[] = [];
  #lineHasWords = false;

  text(text: string): string {
    // A lone carriage return ends a line for renderers, but not for the scanner.
    return this.#write(this.#scanner.push(text.replaceAll("\r", "")));
  }

  marker(n: number): string {
    const settled = this.end();
    if (this.#markers.includes(n)) return settled;
    // In a table's last row or on a closing fence, a marker would be lost.
    if (this.#last === "|") this.#space = "\n\n";
    else if (!this.#space.includes("\n")) this.#space = this.#markers.length > 0 ? "" : " ";
    else this.#space = this.#space.slice(0, this.#space.lastIndexOf("\n") + 1);
    const markers = [...this.#markers, n];
    const written = this.#send(`[${n}]`);
    this.#markers = markers;
    this.#scanner.interrupt();
    return settled + written;
  }

  end(): string {
    return this.#write(this.#scanner.flush()) + this.#releaseProse(this.#prose.length);
  }

  #write(segments: Segment[]): string {
    let written = "";
    for (const { kind, text } of segments) {
      if (kind === "prose" || (kind === "span" && UNSAFE_IN_SPAN.test(text))) this.#prose += text;
      else written += this.#releaseProse(this.#prose.length) + this.#send(text);
    }
    return written + this.#releaseProse(settledLength(this.#prose));
  }

  #releaseProse(length: number): string {
    let prose = this.#prose.slice(0, length).replace(SIGNIFICANT, escapeMatch);
    this.#prose = this.#prose.slice(length);
    // Straight after a marker, "(" would make it a link, and ":" a link's definition.
    const binds = prose.startsWith("(") || (prose.startsWith(":") && !this.#lineHasWords);
    if (binds && this.#markers.length > 0 && !this.#space) prose = `\\${prose}`;
    return this.#send(prose);
  }

  #send(text: string): string {
    const body = text.trimEnd();
    if (!body) {
      this.#space += text;
      return "";
    }
    const written = this.#last ? this.#space + body : body.trimStart();
    const line = written.slice(written.lastIndexOf("\n") + 1);
    this.#lineHasWords = /\p{L}/u.test(line) || (this.#lineHasWords && line === written);
    this.#space = text.slice(body.length);
    this.#last = body.slice(-1);
    this.#markers = [];
    return written;
  }
}

function escapeMatch(match: string): string {
  // A bare address just before a tag would swallow a backslash.
  if (match.endsWith("<")) return "&lt;";
  if (match.startsWith("\\")) return match.length > 1 ? match : "\\\\";
  return match.replace(/\D/g, "\\$&");
}

function settledLength(prose: string): number {
  const unsettled = prose.search(UNSETTLED);
  if (unsettled < 0) return prose.length;
  // These are escaped, or not, by what follows them.
  let start = unsettled;
  while (start > 0 && "\\!<".includes(prose.charAt(start - 1))) start--;
  return start;
}
