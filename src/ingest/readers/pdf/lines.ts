/** A run of text as PDF.js gives it, placed on the page as it is shown, with y growing downwards. */
export interface Fragment {
  text: string;
  x: number;
  y: number;
  width: number;
  size: number;
}

export interface Line {
  /** A tab stands for a gap too wide to be a space, as between a table's cells. */
  text: string;
  left: number;
  right: number;
  y: number;
  /** The size of the type that most of it is set in. */
  size: number;
}

/** Gaps, in multiples of the type size. */
const WORD_GAP = 0.15;
const CELL_GAP = 1.2;

/** Keeps the order in which the file draws its text, which is the reading order in all usual programs' output. */
export function linesOf(fragments: Fragment[]): Line[] {
  const lines: Line[] = [];
  let longest = 0;
  let spaced = false;
  for (const { text, x, y, width, size } of fragments) {
    if (!text.trim()) {
      spaced ||= text !== "";
      continue;
    }
    const line = lines.at(-1);
    // Raised and lowered text stays on its line.
    if (line && Math.abs(y - line.y) < Math.max(size, line.size) * 0.6) {
      const gap = (x - line.right) / line.size;
      const isPower = line.y - y > line.size / 5 && /\d$/.test(line.text) && /^[-−]?\d/.test(text);
      line.text += (gap > CELL_GAP ? "\t" : spaced || gap > WORD_GAP ? " " : isPower ? "^" : "") + text;
      line.right = Math.max(line.right, x + width);
      if (text.length > longest) Object.assign(line, { size, y });
      longest = Math.max(longest, text.length);
    } else {
      lines.push({ text, left: x, right: x + width, y, size });
      longest = text.length;
    }
    spaced = false;
  }
  return lines.map((line) => ({ ...line, text: tidy(line.text) }));
}

const COMBINING: Record<string, string> = { "´": "\u0301", "¨": "\u0308", ˆ: "\u0302", "˜": "\u0303", ˇ: "\u030c" };

function tidy(text: string): string {
  return (
    text
      // TeX's older fonts draw an accent apart from its letter.
      .replace(/ ?([´¨ˆ˜ˇ])([aeiouyıcnszr])/gi, (whole, accent: string, letter: string) =>
        whole === "´s" ? whole : letter.replace("ı", "i") + COMBINING[accent],
      )
      // Ligatures, and the radicals that some fonts give for Chinese characters.
      .replace(/[\ufb00-\ufb06\u2f00-\u2fd5]/g, (character) => character.normalize("NFKC"))
      .replace(/^(?:[•◦▪●■‣\ue000-\uf8ff]\s*|[-–]\t)/, "- ")
      .replace(/^(\d{1,3}(?:\.\d+)*[.)])\t/, "$1 ")
      // The dots that lead to a page number in a table of contents.
      .replace(/(?:\s?\.){6,}\s?/g, "\t")
      .replace(/ {2,}/g, " ")
      .normalize()
      .trim()
  );
}
