import { describe, expect, it } from "vitest";
import { analyse } from "../../../src/text/reading/question.js";
import { alike } from "../../../src/text/reading/related-words.js";

describe("analyse", () => {
  it.each([
    ["When does it open?", "date"],
    ["In what year did the man who built it leave?", "date"],
    ["The firm which makes it is based in what city?", "place"],
    ["How long is the warranty?", "duration"],
    ["How much does a licence cost?", "money"],
    ["What is the maximum number of seats?", "number"],
    ["I am new here. Who signs my forms?", "person"],
    ["How do I reset it?", "steps"],
    ["Can staff who travel claim meals?", "yes_no"],
    ["Who is Ada Brandt?", "description"],
    ["Which port does it listen on?", "thing"],
  ])("expects of “%s” a %s", (question, kind) => {
    expect(analyse(question).kind).toBe(kind);
  });

  it("weighs names above words, and words above those that only frame a question", () => {
    const [get, parking, oslo] = analyse("Do I get parking in Oslo?").keys.map((key) => key.weight);
    expect(get).toBeLessThan(parking!);
    expect(parking).toBeLessThan(oslo!);
  });

  it("relates a phrase only where the whole of it is asked", () => {
    const related = (text: string) => analyse(text).keys.flatMap((key) => key.related.map((word) => word.text));
    expect(related("How much time off?")).toContain("annual leave");
    expect(related("What time is it?")).not.toContain("annual leave");
  });
});

describe("alike", () => {
  it.each([
    ["direct", "director", true],
    ["lead", "leader", true],
    ["warranti", "waranti", true],
    ["recieve", "receive", true],
    ["part", "parti", false],
    ["err4471", "err4472", false],
  ])("%s and %s: %s", (a, b, expected) => {
    expect(alike(a, b)).toBe(expected);
  });
});
