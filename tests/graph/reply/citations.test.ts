import { expect, test } from "vitest";
import { Citations } from "../../../src/graph/reply/citations.js";

const passage = (id: number, text: string) => ({ id, documentId: `${id}.md`, title: "", text, score: 1 });
const OFFICE = passage(1, "The office has forty desks. Doors open at 7 am. Parking costs 4 euros. Dogs are welcome.");
const LEAVE = passage(2, "員工每年有二十八天假期。病假另計。");

async function quoteFor(claim: string, cited = OFFICE, quoted?: string) {
  const citations = new Citations([OFFICE, LEAVE], async () => []);
  citations.follow(claim);
  await citations.add(cited, quoted);
  return citations.list[0]?.quote;
}

test("the quote is the sentence closest to the claim before the marker", async () => {
  expect(await quoteFor("There are forty desks. The door opens at 7")).toBe("Doors open at 7 am.");
  expect(await quoteFor("病假是另計的", LEAVE)).toBe("病假另計。");
});

test("a claim that draws on two sentences in a row quotes both", async () => {
  expect(await quoteFor("Doors open at 7 am and parking costs 4 euros")).toBe(
    "Doors open at 7 am. Parking costs 4 euros.",
  );
});

test("a claim with nothing in common quotes the whole passage", async () => {
  expect(await quoteFor("Staff get leave", LEAVE)).toBe(LEAVE.text);
});

test("a reasoner's own quote is kept only if the passage holds it", async () => {
  expect(await quoteFor("", OFFICE, "forty desks")).toBe("forty desks");
  expect(await quoteFor("", OFFICE, "Dogs are not welcome.")).toBe("Dogs are welcome.");
});

test("numbers follow the order of first use, and a passage outside the evidence gets none", async () => {
  const citations = new Citations([OFFICE, LEAVE], async () => []);
  const numbers = [
    await citations.add(LEAVE, "病假另計。"),
    await citations.add(passage(3, "Made up."), "Made up."),
    await citations.add(OFFICE, "forty desks"),
    await citations.add(LEAVE, "病假另計。"),
  ];
  expect(numbers).toEqual([1, undefined, 2, 1]);
  expect(citations.list.map(({ context }) => context)).toEqual([1, 0]);
});
