import { describe, expect, it } from "vitest";
import { blocks, cells } from "../../src/text/blocks.js";

describe("blocks", () => {
  it("finds each kind, as the text has it", () => {
    const parts = [
      "# Title",
      "One line\nand another.",
      "- a\n- b",
      "| x | y |\n|---|---|\n| 1 | 2 |",
      "```\n# no heading\n\n- no item\n```",
    ];
    const found = blocks(parts.join("\n\n"));
    expect(found.map(({ kind }) => kind)).toEqual(["heading", "paragraph", "list", "table", "code"]);
    expect(found.map(({ text }) => text)).toEqual(parts);
  });

  it("keeps with an item all that is nested in it", () => {
    const first = "1. Run:\n\n   ```\n   make\n   ```\n   - quietly";
    const [list, after] = blocks(`${first}\n\n2. Wait\nuntil it ends\n\nDone.`);
    expect(list?.parts).toEqual([first, "2. Wait\nuntil it ends"]);
    expect(after?.text).toBe("Done.");
  });

  it("takes an unclosed fence to the end", () => {
    expect(blocks("```\na\n\nb")).toMatchObject([{ kind: "code", text: "```\na\n\nb" }]);
  });

  it("splits a row at unescaped bars", () => {
    expect(cells("| a \\| b | | c |")).toEqual(["a \\| b", "", "c"]);
  });
});
