import fc from "fast-check";
import { expect, test } from "vitest";
import { MarkerParser } from "../../../src/graph/model/marker-parser.js";

const SOURCES = ["Take items[1] first.", "Two.", "Three."].map((text, position) => ({
  id: position + 1,
  documentId: "notes.md",
  title: "Notes",
  text,
  score: 1,
}));

/** The text, with ‹n› for each citation. */
function parse(tokens: string[]) {
  const parser = new MarkerParser(SOURCES);
  const pieces = [...tokens.flatMap((token) => parser.push(token)), ...parser.end()];
  return pieces.map((piece) => ("cite" in piece ? `‹${piece.cite.id}›` : "text" in piece ? piece.text : "")).join("");
}

test.each([
  ["Yes [2].", "Yes‹2›."],
  ["Yes[2][3] and [1, 3] and [1-3].", "Yes‹2›‹3› and‹1›‹3› and‹1›‹2›‹3›."],
  ["是的【2】。[^3] [Source 1]", "是的‹2›。‹3›‹1›"],
  ["Nowhere [9], [0] or [2, 44].", "Nowhere, or‹2›."],
  ["In [2024], see [the guide](u) [x].", "In [2024], see [the guide](u) [x]."],
  ["Use `a[2]` [2].\n```\nb[3]\n```\n", "Use `a[2]`‹2›.\n```\nb[3]\n```\n"],
  ["Take items[1] first [1].", "Take items[1] first‹1›."],
  ["A stray ` tick [2]", "A stray ` tick‹2›"],
])("%j reads as %j", (answer, expected) => {
  expect(parse([answer])).toBe(expected);
});

test("text is passed on as it comes, and held only while it may be a marker", () => {
  const parser = new MarkerParser(SOURCES);
  expect([parser.push("It is"), parser.push(" ["), parser.push("2"), parser.push("]")]).toEqual([
    [{ text: "It is" }],
    [],
    [],
    [{ cite: SOURCES[1] }],
  ]);
});

const RUNS = { seed: 20_262, numRuns: 2000 };

function cut(text: string, lengths: number[]) {
  let position = 0;
  const tokens = lengths.map((length) => {
    position += length;
    return text.slice(position - length, position);
  });
  return [...tokens, text.slice(position)];
}
const lengths = fc.array(fc.integer({ min: 0, max: 5 }), { maxLength: 60, size: "max" });

test("any text parses alike wherever its tokens end", () => {
  const fragment = fc.constantFrom(..."[|]|【|】|1|2|9|,|-| |[2]|items|`|```|\n|\\|word|.".split("|"));
  fc.assert(
    fc.property(fc.array(fragment, { maxLength: 30, size: "max" }), lengths, (fragments, cuts) => {
      expect(parse(cut(fragments.join(""), cuts))).toBe(parse([fragments.join("")]));
    }),
    RUNS,
  );
});

test("every marker that names a source is a citation, no other is shown, and no word is lost", () => {
  const claim = fc.tuple(fc.stringMatching(/^[A-Za-zé.,]{1,9}$/), fc.integer({ min: 0, max: 12 }));
  fc.assert(
    fc.property(fc.array(claim), lengths, (claims, cuts) => {
      const answer = claims.map(([word, n]) => `${word} [${n}]`).join(" ");
      const expected = claims.map(([word, n]) => (n >= 1 && n <= 3 ? `${word}‹${n}›` : word)).join(" ");
      expect(parse(cut(answer, cuts))).toBe(expected);
    }),
    RUNS,
  );
});
