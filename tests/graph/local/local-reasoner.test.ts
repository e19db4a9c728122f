import { describe, expect, it } from "vitest";
import { OPERATOR } from "../../../src/chat/caller.js";
import type { Message } from "../../../src/contract/chat.js";
import { folderOf, testApp } from "../../support/app.js";

const VISITOR = { ...OPERATOR, admin: false, owner: "anonymous" };

/** A conversation over these files, in which every citation is checked against its passage. */
async function chatOver(files: Record<string, string>) {
  const app = await testApp();
  await app.ingestor.sync([folderOf(files)]);
  const history: Message[] = [];
  return async (message: string, { fresh = false } = {}) => {
    const turn = await app.chat.ask({ message, history: fresh ? [] : history }, { caller: VISITOR });
    history.push({ role: "user", content: message }, { role: "assistant", content: turn.answer });
    for (const { context, quote } of turn.citations) expect(turn.contexts[context]?.text).toContain(quote);
    return turn;
  };
}

const COMPANY = {
  "wren.md":
    "# Project Wren\n\nProject Wren replaces the billing system. It is led by Ada Brandt. It started in May 2021.",
  "ibis.md": "# Project Ibis\n\nProject Ibis is a mobile app. It is led by Tom Hale. It started in June 2023.",
  "people.txt":
    "Ada Brandt joined in 2015. She is based in the Oslo office.\n\nTom Hale joined in 2020. He is based in the Denver office.",
  "offices.md":
    "# Offices\n\n## Oslo office\n\nThe Oslo office is managed by Nils Berg.\n\n## Denver office\n\nThe Denver office is managed by Joy Park.",
  "managers.txt": "Nils Berg speaks Finnish.\n\nJoy Park speaks Korean.",
  "leave.md": "# Leave\n\nStaff get 25 days of annual leave. Requests go to your manager.",
  "secret.md": "---\ngroups: [board]\n---\n# Oslo office closure\n\nThe gym in the Oslo office closes in March.",
};

describe("the local reasoner", () => {
  it("greets without searching", async () => {
    const ask = await chatOver(COMPANY);
    expect(await ask("Hello!")).toMatchObject({ outcome: "conversational", toolCalls: [], citations: [] });
  });

  it("quotes one hop after another, then follows “she”, then a change of topic", async () => {
    const ask = await chatOver(COMPANY);
    const { answer } = await ask("Which office does the leader of Project Wren work from?");
    expect(answer).toMatch(/It is led by Ada Brandt\. \[1\].*She is based in the Oslo office\. \[\d\]/s);
    expect(answer).not.toMatch(/Denver|Tom/);
    expect((await ask("When did she join?")).answer).toBe("Ada Brandt joined in 2015. [1]");
    expect((await ask("How much vacation do I get?")).answer).toBe("Staff get 25 days of annual leave. [1]");
  });

  it("follows four hops", async () => {
    const ask = await chatOver(COMPANY);
    const { answer } = await ask(
      "What language does the manager of the office where the leader of Project Wren is based speak?",
    );
    expect(answer).toMatch(/Ada Brandt.*Oslo.*Nils Berg speaks Finnish/s);
  });

  it("quotes both sides of a comparison, and draws no conclusion", async () => {
    const ask = await chatOver(COMPANY);
    expect((await ask("Which started first, Project Wren or Project Ibis?")).answer).toBe(
      "**Project Wren:** It started in May 2021. [1]\n\n**Project Ibis:** It started in June 2023. [2]",
    );
  });

  it("names the part that it could not answer", async () => {
    const ask = await chatOver(COMPANY);
    const turn = await ask("Who leads Project Ibis and what is the dress code?");
    expect(turn).toMatchObject({ outcome: "partial", missing: ["what is the dress code?"] });
    expect(turn.answer).toMatch(/Tom Hale.*could not find an answer to “what is the dress code”/s);
  });

  it.each(["Who leads Project Stork?", "What is Ada Brandt's salary?", "What is the capital of Peru?", "Why?"])(
    "abstains on “%s”",
    async (message) => {
      const ask = await chatOver(COMPANY);
      expect(await ask(message)).toMatchObject({ outcome: "abstained", citations: [] });
    },
  );

  it("suggests nearby topics and lists documents, within the caller's scope", async () => {
    const ask = await chatOver(COMPANY);
    const { answer } = await ask("Is there a gym in the Oslo office?");
    expect(answer).toMatch(/Nearby topics: .*Oslo office/);
    const listed = await ask("What documents are there?");
    expect(listed.answer).toContain("- Project Wren [");
    expect(answer + listed.answer).not.toContain("closure");
  });
});

describe("its quotations", () => {
  const STEPS = "1. Empty the tray.\n2. Add one tablet.\n3. Press Start.";
  const TABLE = "| Code | Meaning |\n| --- | --- |\n| E04 | The unit is jammed |\n| E07 | The tank is empty |";
  const CODE = "```sh\nkettle update --slots [1]\n\nkettle restart\n```";
  const MANUAL = {
    "manual.md": `# Kettle\n\nThe **tank** ![tank](https://example.com/t.png) holds [two litres](specs.md)\\.\n\n## Descaling\n\nTo descale the kettle:\n\n${STEPS}\n\n## Errors\n\n${TABLE}\n\n## Firmware\n\nTo update the firmware, run:\n\n${CODE}`,
  };

  it("keep lists, tables and code whole, and drop markup and images", async () => {
    const ask = await chatOver(MANUAL);
    expect((await ask("How do I descale the kettle?", { fresh: true })).answer).toContain(STEPS);
    expect((await ask("What does E07 mean?", { fresh: true })).answer).toContain(TABLE);
    expect((await ask("How do I update the firmware?", { fresh: true })).answer).toContain(CODE);
    expect((await ask("How much does the tank hold?", { fresh: true })).answer).toBe("The tank holds two litres. [1]");
  });

  it("give a long table's header and the row that was asked for", async () => {
    const rows = Array.from({ length: 40 }, (_, i) => `| P${100 + i} | Shelf ${i} |`);
    const ask = await chatOver({ "parts.md": `# Parts\n\n| Part | Location |\n|---|---|\n${rows.join("\n")}` });
    expect((await ask("What is the location of part P117?")).answer).toContain(
      "| Part | Location |\n| --- | --- |\n| P117 | Shelf 17 |\n\n",
    );
  });

  it("read on where a procedure runs past its passage", async () => {
    const steps = Array.from(
      { length: 45 },
      (_, i) => `${i + 1}. Turn screw number ${i + 1} by a quarter, and check that the frame is still square.`,
    );
    const ask = await chatOver({ "desk.md": `# Desk\n\nTo assemble the legs:\n\n${steps.join("\n")}` });
    const { answer, toolCalls, outcome } = await ask("How do I assemble the legs?");
    expect([outcome, ...toolCalls.map(({ name }) => name)]).toEqual(["answered", "search", "read"]);
    for (const step of steps) expect(answer).toContain(step);
  });

  it("sum up a long document from its overview, and cite the real sections", async () => {
    const filler = "Each case is reviewed on its merits, and the outcome is written down for later use. ".repeat(30);
    const sections = ["Tides", "Moorings", "Fuel"].map(
      (name) => `## ${name}\n\n${name} are checked by the warden daily. ${filler}`,
    );
    const ask = await chatOver({ "harbour.md": `# Harbour\n\n${sections.join("\n\n")}` });
    const { citations } = await ask("What does the harbour guide cover?");
    expect(citations.map(({ section }) => section)).toEqual(["Tides", "Moorings", "Fuel"]);
  });

  it("prefer the page on the subject, and take no word in an example for an answer", async () => {
    const ask = await chatOver({
      "masking.md": "# Masking\n\nTo mask a field, list it under `hide`:\n\n```js\nstart({ hide: ['token'] })\n```",
      "sinks.md":
        "# Sinks\n\nThe SQL sink writes to a table.\n\n```js\nsql({ mask: false, password, logs: 'refunds' })\n```",
    });
    expect((await ask("How do I mask passwords in logs?", { fresh: true })).citations[0]?.title).toBe("Masking");
    expect((await ask("What is the refund policy?", { fresh: true })).outcome).toBe("abstained");
  });

  it("say when sources differ, and when one is outdated", async () => {
    const ask = await chatOver({
      "terms.md": "# Terms\n\nItems may be returned within 14 days. Delivery costs $5.",
      "faq.md": "# Help\n\nItems may be returned within 30 days.",
      "old.md": "---\ndeprecated: true\n---\n# Old prices\n\nDelivery costs $3. Gift wrapping costs $2.",
    });
    const returns = (await ask("Within how many days can items be returned?", { fresh: true })).answer;
    for (const part of ["14 days", "Another source differs:", "30 days"]) expect(returns).toContain(part);
    expect((await ask("How much does delivery cost?", { fresh: true })).answer).toMatch(
      /\$5.*An outdated source differs:.*\$3/s,
    );
    expect((await ask("How much does gift wrapping cost?", { fresh: true })).answer).toMatch(
      /^This comes from a source marked as outdated:.*\$2/s,
    );
  });

  it("see no conflict between like sentences about different things", async () => {
    const page = (name: string, sum: string) =>
      `# Project ${name}\n\nProject ${name} is under way. The project has a budget of ${sum}.`;
    const ask = await chatOver({ "a.md": page("Wren", "$5,000"), "b.md": page("Ibis", "$9,000") });
    const { answer } = await ask("What is the project budget?");
    expect(answer).toContain("has a budget of");
    expect(answer).not.toContain("differs");
  });

  it("answer in Chinese from Chinese", async () => {
    const ask = await chatOver({ "zh.md": "# 休假\n\n员工每年有二十天年假。病假需要医生证明。" });
    expect((await ask("员工有多少天年假？")).answer).toContain("员工每年有二十天年假。");
  });
});
