import { describe, expect, it } from "vitest";
import { inquire } from "../../../src/graph/local/inquiry.js";

/** The last of these, made to stand alone. They alternate between the user and the assistant. */
function resolved(...said: string[]) {
  const history = said.slice(0, -1).map((content, i) => ({ role: i % 2 ? "assistant" : "user", content }) as const);
  return inquire({ message: said.at(-1)!, history }).question;
}

const LEADER = ["Who leads Project Wren?", "**Project Wren:** It is led by Ada Brandt. [1]"];

describe("a follow-up", () => {
  it.each([
    ["Where does she work?", "Where does Ada Brandt work?"],
    ["What is her role?", "What is Ada Brandt's role?"],
    ["Who reports to her?", "Who reports to Ada Brandt?"],
    ["And when did it start?", "when did Project Wren start?"],
    ["What is its budget?", "What is Project Wren's budget?"],
    ["When does that project end?", "When does Project Wren end?"],
    ["What about Project Ibis?", "Who leads Project Ibis?"],
    ["And the budget?", "What about the budget of Project Wren?"],
    ["What about its budget?", "What about Project Wren's budget?"],
    ["Tell me more", "Tell me about Project Wren"],
  ])("%s becomes %s", (message, expected) => {
    expect(resolved(...LEADER, message)).toBe(expected);
  });

  it.each([
    "How long is parental leave?",
    "Is it possible to work abroad?",
    "Is there a canteen?",
    "Does Tom Hale like his job?",
    "My laptop broke. Who can fix it?",
  ])("%s changes the topic, and stays as it is", (message) => {
    expect(resolved(...LEADER, message)).toBe(message);
  });

  it("keeps its person over several turns, small talk among them", () => {
    const later = ["Where does she work?", "She works from Oslo.", "Thanks!", "You're welcome."];
    expect(resolved(...LEADER, ...later, "When did she join?")).toBe("When did Ada Brandt join?");
  });

  it("passes over someone whom the answer calls he", () => {
    const answer = "Tom Hale founded it. He left in 2010. Ada Brandt took over.";
    expect(resolved("Who ran Acme?", answer, "Where is she now?")).toBe("Where is Ada Brandt now?");
  });

  it("swaps a phrase for its like", () => {
    expect(resolved("How long is sick leave?", "Ten days.", "What about parental leave?")).toBe(
      "How long is parental leave?",
    );
  });

  it("reads “one” as the thing just described", () => {
    expect(resolved("What is a child logger?", "A logger with bindings.", "How do I make one?")).toBe(
      "How do I make a child logger?",
    );
  });

  it("completes a bare question word", () => {
    expect(resolved("When did Acme move?", "In 2019.", "Why?")).toBe("Why did Acme move?");
  });
});
