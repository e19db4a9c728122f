import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { marked } from "marked";
import { expect, test } from "vitest";
import { ReplyWriter } from "../../../src/graph/reply/reply-writer.js";

/** Strings are text, and numbers are markers. */
function write(pieces: (string | number)[]) {
  const writer = new ReplyWriter();
  const written = pieces.map((piece) => (typeof piece === "number" ? writer.marker(piece) : writer.text(piece)));
  return written.join("") + writer.end();
}

test.each([
  [["  It opens at 8. ", 1, 2, 1, " Then more", 3, ".\n"], "It opens at 8. [1][2] Then more [3]."],
  [["See items[0] and note [3]."], "See items\\[0\\] and note \\[3\\]."],
  [["Use `items[0]` or ``a`[1]``."], "Use `items[0]` or ``a`[1]``."],
  [["```rust\nlet a = vec![1];\n```", 1], "```rust\nlet a = vec![1];\n```\n[1]"],
  [["1. Run:\n   ```\n   a[0]\n     b\n   ```\n2. Done"], "1. Run:\n```\na[0]\n  b\n```\n2. Done"],
  [["```\nleft open"], "```\nleft open\n```"],
  [["| a |\n|---|\n| b |", 1], "| a |\n|---|\n| b |\n\n[1]"],
  [["![logo](x.png) <b>a < b</b>"], "\\!\\[logo](x.png) &lt;b>a < b&lt;/b>"],
  [["https://example.com/\\<img src=u>"], "https://example.com/&lt;img src=u>"],
  [["!", "\\[", "x"], "\\!\\[x"],
  [["[!\\[x\\](u)](v)"], "[\\!\\[x\\](u)](v)"],
  [["```|\n|-|-|\n![x](u)"], "```\n|-|-|\n![x](u)\n```"],
  [["A [link](https://example.com) and `List<T>`."], "A [link](https://example.com) and `List<T>`."],
  [["Wow!", 1, "(x.png)"], "Wow! [1]\\(x.png)"],
  [[1, ": https://example.com\nSteps", 2, ":"], "[1]\\: https://example.com\nSteps [2]:"],
])("%j is written as %j", (pieces, expected) => {
  expect(write(pieces)).toBe(expected);
});

const fragment = fc.constantFrom(
  ..."![x](u)|![|!|[|]|(u)|[7]|7|[x]: u|<img src=u>|<|img src=u>|`|``|```|~~~|\\|\n|\n\n|\r|  |    |\t|- |> |a|*|:".split(
    "|",
    "\\[x\\](u)",
    "](u)",
  ),
  "|",
  "\\[x\\](u)",
  "](u)",
  "\n|-|-|\n",
);
const text = fc.array(fragment, { maxLength: 14, size: "max" }).map((fragments) => fragments.join(""));
const pieces = fc.array(fc.oneof(text, text, fc.constant(1)), { maxLength: 5 });
const RUNS = { seed: 20_261, numRuns: 1500 };

test("the reply is the same however its text is cut into tokens", () => {
  const byCharacter = (piece: string | number) => (typeof piece === "string" ? [...piece] : piece);
  fc.assert(
    fc.property(pieces, (whole) => {
      expect(write(whole.flatMap(byCharacter))).toBe(write(whole));
    }),
    RUNS,
  );
});

test("no text renders as an image, in either of two renderers", () => {
  const markdownIt = new MarkdownIt({ html: true });
  fc.assert(
    fc.property(pieces, (given) => {
      const reply = write(given);
      expect(markdownIt.render(reply) + marked.parse(reply)).not.toContain("<img");
    }),
    RUNS,
  );
});
