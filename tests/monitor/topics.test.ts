import { describe, expect, it } from "vitest";
import { groupByTopic } from "../../src/monitor/gaps/topics.js";

const topicsOf = (...questions: string[]) =>
  groupByTopic(
    questions.map((question, place) => ({ turnId: `t${place}`, question, askedAt: 100 - place })),
    10,
  );

describe("topics", () => {
  it("groups rewordings, names each group by its shared words, and puts the largest first", () => {
    const topics = topicsOf(
      "When do stock options vest?",
      "Do we offer pet insurance?",
      "Who waters the plants?",
      "Is there pet insurance for my dog?",
      "How many stock options do new hires get?",
      "How do I claim on the pet insurance?",
    );
    expect(topics.map(({ title, count, lastAskedAt }) => [title, count, lastAskedAt])).toEqual([
      ["Pet insurance", 3, 99],
      ["Stock options", 2, 100],
      ["Who waters the plants?", 1, 98],
    ]);
  });

  it("names a topic by one form of each word", () => {
    expect(topicsOf("Which visa suits me, of all the visas?", "Do you sponsor visas?")[0]?.title).toBe("Visa");
  });

  it("shows a repeated question once, as its latest turn", () => {
    const [topic] = topicsOf("Is there a gym?", "is there a GYM");
    expect(topic?.questions).toEqual([{ turnId: "t0", question: "Is there a gym?", count: 2 }]);
  });

  it("does not join questions on one passing word", () => {
    const questions = [
      "Which bus stops near the office?",
      "Can my office chair be repaired?",
      "Does the office recycle batteries?",
    ];
    expect(topicsOf(...questions)).toHaveLength(3);
  });

  it("takes text without spaces, and questions without terms", () => {
    expect(topicsOf("宠物保险怎么申请？", "有宠物保险吗？", "???", "Why?").map(({ count }) => count)).toEqual([
      2, 1, 1,
    ]);
  });
});
