import { expect, it } from "vitest";
import { locate } from "../../web/shared/locate.js";

it.each([
  ["One. It costs 5 euros [2], in all [1]. Two.", "It costs 5 euros, in all.", "It costs 5 euros [2], in all"],
  ["休暇は25日です[1]。繰越は5日。", "繰越は5日 [3]。", "繰越は5日"],
  ["😀 𠮷野家 opens\nat nine", "𠮷野家 opens at nine!", "𠮷野家 opens\nat nine"],
  ["It costs 5 euros.", "It costs 6 euros.", undefined],
  ["It costs 5 euros.", "[1].", undefined],
])("in %j, finds %j as %j", (text, part, expected) => {
  const found = locate(text, part);
  expect(found && text.slice(...found)).toBe(expected);
});
