import { describe, expect, it } from "vitest";
import { inquire, subQuestionsOf } from "../../../src/graph/local/inquiry.js";

const plan = (message: string) => subQuestionsOf(inquire({ message, history: [] }));
const texts = (message: string) => plan(message).map(({ text }) => text);

describe("decomposition", () => {
  it.each([
    "What is the budget of Project Wren?",
    "What are the terms and conditions?",
    "We moved last year. Where do I park?",
  ])("leaves “%s” whole", (message) => {
    expect(texts(message)).toEqual([message]);
  });

  it("splits a conjunction, and resolves its pronoun", () => {
    expect(texts("Who leads Project Wren and when did it start?")).toEqual([
      "Who leads Project Wren?",
      "when did Project Wren start?",
    ]);
  });

  it("asks a comparison of each side", () => {
    expect(plan("Who is older, Ada Brandt or Tom Hale?")).toEqual([
      { text: "Ada Brandt: born", dependsOn: [] },
      { text: "Tom Hale: born", dependsOn: [] },
    ]);
    expect(texts("What is the difference between sick leave and unpaid leave?")).toEqual([
      "sick leave",
      "unpaid leave",
    ]);
  });

  it("unwinds four hops, each waiting for the one before", () => {
    const message = "When did the manager of the office where the leader of Project Wren works retire?";
    expect(plan(message)).toEqual([
      { text: "the leader of Project Wren", dependsOn: [] },
      { text: "the office where the leader of Project Wren works", dependsOn: [0] },
      { text: "the manager of the office where the leader of Project Wren works", dependsOn: [1] },
      { text: message, dependsOn: [2] },
    ]);
  });

  it("unwinds a possessive", () => {
    expect(texts("Where does Ada Brandt's manager live?")[0]).toBe("Ada Brandt's manager");
  });
});
