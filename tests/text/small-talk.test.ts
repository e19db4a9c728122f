import { describe, expect, it } from "vitest";
import { smallTalk, withoutPleasantries } from "../../src/text/small-talk.js";

describe("smallTalk", () => {
  it.each([
    ["Hi there!", "greeting"],
    ["Good morning, how are you?", "greeting"],
    ["ok, thanks a lot", "thanks"],
    ["Thanks, that’s all. Bye!", "farewell"],
    ["hello, what can you do?", "help"],
    ["👍", "acknowledgement"],
  ])("knows %s", (message, kind) => {
    expect(smallTalk(message)).toBe(kind);
  });

  it.each(["Hi, who leads the project?", "help desk", "history", "Who are you hiring?", "no smoking", "年假"])(
    "takes %s for a question",
    (message) => {
      expect(smallTalk(message)).toBeUndefined();
    },
  );

  it("drops the pleasantries before a question", () => {
    expect(withoutPleasantries("Hello! Thanks. Where is it?")).toBe("Where is it?");
    expect(withoutPleasantries("Good Friday is when?")).toBe("Good Friday is when?");
  });
});
