import { describe, expect, it } from "vitest";
import { asMarkdownText, stripMarkup } from "../../src/text/markup.js";

describe("stripMarkup", () => {
  it.each([
    ["See [the guide](a_(b).md) and [this][ref].", "See the guide and this."],
    ["A chart ![sales](https://example.com/x.png) follows.", "A chart follows."],
    ["[![build](b.svg)](ci) Ready", "Ready"],
    ["**Bold**, *slanted* and _this_.", "Bold, slanted and this."],
    ['Limits<a name="x"></a><br>apply &amp; hold', "Limits apply & hold"],
    ["Keys \\(KMS\\) are built\\-in\\.", "Keys (KMS) are built-in."],
    ["It was founded in 1901.[3] See[^note].", "It was founded in 1901. See."],
    ["See [[Leave|the leave page]] or <https://example.com>.", "See the leave page or https://example.com."],
    ["Call [`run(*args*)`](api.md) now.", "Call `run(*args*)` now."],
  ])("reads %s", (markdown, text) => {
    expect(stripMarkup(markdown)).toBe(text);
  });

  it.each([
    "2 * 3 * 4",
    "snake_case_name",
    "Use <your-name> here",
    "`a[1]` and `<b>`",
    "x < y > z",
    "items[0] is first",
    "~~£5~~ £4",
  ])("leaves %s alone", (text) => {
    expect(stripMarkup(text)).toBe(text);
  });
});

describe("asMarkdownText", () => {
  it("escapes what unescaping would have brought to life", () => {
    expect(asMarkdownText(stripMarkup("!\\[x\\](https://example.com) &lt;img src=x&gt;"))).toBe(
      "![x]\\(https://example.com) \\<img src=x>",
    );
    expect(asMarkdownText("# 1 is *it*")).toBe("\\# 1 is \\*it*");
  });

  it("leaves prose and code as they are", () => {
    const text = "Set max_size (in MB) to 2 * 3 with `a[1](*b)`.";
    expect(asMarkdownText(text)).toBe(text);
  });
});
