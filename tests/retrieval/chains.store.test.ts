import { describe, expect, it } from "vitest";
import { ADMIN, putDocuments, type SmallDocument, testDocuments, VISITOR } from "../support/documents.js";

const WORLD: SmallDocument[] = [
  { title: "Copper Gate", text: "Copper Gate is a 1961 bridge designed by Odile Marsh." },
  { title: "Odile Marsh", text: "Odile Marsh (1920–1999) grew up in Vellmouth and studied steel." },
  { title: "Vellmouth", text: "Vellmouth is a town on the river Anner Brook." },
  { title: "Anner Brook", text: "Anner Brook rises in the hills and is 40 miles long." },
  { title: "Salt Stair", text: "Salt Stair is a 1974 bridge designed by Piet Orlo." },
  { title: "Piet Orlo", text: "Piet Orlo (1931–2004) taught drawing." },
];
/** These share the questions' words and answer none of them. */
const NOISE: SmallDocument[] = Array.from({ length: 40 }, (_, n) => ({
  title: `Note ${n}`,
  text: `${["A designer of a bridge was born", "A long river passes a town", "Who is older, or grew up first", "The team owns a service"][n % 4]}, says entry ${n} of the survey.`,
}));
const options = { scope: VISITOR, k: 5 };
const idsOf = ({ passages }: { passages: { documentId: string }[] }) => passages.map((one) => one.documentId);

describe("searchChains", () => {
  it("reaches a passage that shares no word with the question, and says how", async () => {
    const { retriever } = await testDocuments([...WORLD, ...NOISE]);
    const question = "When was the designer of Salt Stair born?";
    const result = await retriever.searchChains(question, options);
    const idOf = (title: string) => result.passages.find((one) => one.title === title)?.id;
    expect(idsOf(await retriever.search(question, { ...options, k: 50 }))).not.toContain("Piet Orlo");
    expect(idsOf(result).slice(0, 2)).toEqual(["Salt Stair", "Piet Orlo"]);
    expect(result.links).toContainEqual({ from: idOf("Salt Stair"), to: idOf("Piet Orlo"), via: "Piet Orlo" });
    expect(result.retrieval.stages.map(({ name }) => name)).toEqual(["keyword", "chains"]);
  });

  it("follows four hops", async () => {
    const { retriever } = await testDocuments([...WORLD, ...NOISE]);
    const question = "How long is the river of the town where the designer of Copper Gate grew up?";
    expect(idsOf(await retriever.searchChains(question, options))).toEqual(
      expect.arrayContaining(["Copper Gate", "Odile Marsh", "Vellmouth", "Anner Brook"]),
    );
  });

  it("gives each side of a comparison its chain", async () => {
    const { retriever } = await testDocuments([...WORLD, ...NOISE]);
    const question = "Which bridge has the older designer, Copper Gate or Salt Stair?";
    expect(idsOf(await retriever.searchChains(question, options))).toEqual(
      expect.arrayContaining(["Copper Gate", "Odile Marsh", "Salt Stair", "Piet Orlo"]),
    );
  });

  it("hops with no titles", async () => {
    const untitled = [...WORLD, ...NOISE].map(({ title, text }) => ({ documentId: title, text }));
    const { retriever } = await testDocuments(untitled);
    const result = await retriever.searchChains("When was the designer of Salt Stair born?", options);
    expect(idsOf(result).slice(0, 2)).toEqual(["Salt Stair", "Piet Orlo"]);
  });

  it("drops a near copy, but not a version that differs in substance", async () => {
    const rule = "Staff may carry over 5 days of unused leave into the next year, with a manager's consent.";
    const { retriever } = await testDocuments([
      { documentId: "rule", text: rule },
      { documentId: "copy", text: `**${rule.replace("into the", "to the").replace(",", "")}**` },
      { documentId: "number", text: rule.replace("5", "8") },
      { documentId: "denial", text: rule.replace("may", "may not") },
    ]);
    const found = idsOf(await retriever.searchChains("carry over leave", options));
    expect(found).toHaveLength(3);
    expect(found).toEqual(expect.arrayContaining(["number", "denial"]));
  });

  it("keeps the same few words under different titles", async () => {
    const { retriever } = await testDocuments(["Basic", "Plus"].map((title) => ({ title, text: "Includes backups." })));
    expect(idsOf(await retriever.searchChains("backups", options))).toEqual(["Basic", "Plus"]);
  });

  it("does not let one document's passages crowd out another's", async () => {
    const { retriever } = await testDocuments([
      { documentId: "long", text: Array.from({ length: 8 }, (_, n) => `Glaze recipe ${n} needs ash.`) },
      { documentId: "short", text: "Glaze recipe 9 needs tin." },
    ]);
    expect(idsOf(await retriever.searchChains("glaze recipe", { ...options, k: 3 }))).toContain("short");
  });
});

describe("followLinks", () => {
  async function linksFrom(text: string, targets: SmallDocument[]) {
    const store = await testDocuments([{ documentId: "guide/start.md", text }, ...targets, ...NOISE]);
    const [start] = await store.documents.chunks(ADMIN, "guide/start.md");
    const follow = (more = {}) => store.retriever.followLinks([start.id], "", { ...options, ...more });
    return { ...store, follow };
  }

  it.each([
    ["a title", "Read the refund policy first.", { title: "Refund policy", text: "Thirty days." }, "refund policy"],
    ["an alias", "Ask Moss about it.", { title: "Billing", aliases: ["Moss"], text: "It bills." }, "Moss"],
    ["a heading", "See Key Rotation.", { text: [{ text: "Monthly.", headings: ["Key rotation"] }] }, "Key Rotation"],
    [
      "a hyperlink",
      "See [here](../ops/rota.md#top).",
      { documentId: "ops/rota.md", title: "Duty", text: "Weekly." },
      "Duty",
    ],
    ["a shared name", "It was signed by Ines Varga.", { text: "The lab hired Ines Varga in June." }, "Ines Varga"],
    ["an identifier", "It fails with ERR_4471.", { text: "Restart the relay after ERR_4471." }, "ERR_4471"],
    ["a name in lower camel case", "It calls settleBatch.", { text: "We made settleBatch faster." }, "settleBatch"],
  ])("follows %s", async (_, text, target, via) => {
    const { follow } = await linksFrom(text, [{ documentId: "target", ...target }]);
    const result = await follow();
    expect(idsOf(result)).toEqual([target.documentId ?? "target"]);
    expect(result.links).toMatchObject([{ via }]);
  });

  it("finds a target that arrives later, and loses it when it leaves", async () => {
    const { documents, follow } = await linksFrom("Ask Piet Orlo.", []);
    expect(idsOf(await follow())).toEqual([]);
    await putDocuments(documents, WORLD.slice(-1));
    expect(idsOf(await follow())).toEqual(["Piet Orlo"]);
    await documents.removeDocument("default", "Piet Orlo");
    expect(idsOf(await follow())).toEqual([]);
  });

  it("never leaves the scope or the filter, even for passages that it has read for someone else", async () => {
    const { documents, retriever, follow } = await linksFrom("Ask Piet Orlo about Copper Gate.", [
      { ...WORLD[5], groups: ["staff"] },
      { ...WORLD[0], collection: "other" },
    ]);
    const [secret] = await documents.chunks(ADMIN, "Piet Orlo");
    expect(idsOf(await follow({ scope: ADMIN }))).toEqual(["Piet Orlo"]);
    expect(idsOf(await follow())).toEqual([]);
    expect(idsOf(await follow({ scope: ADMIN, filter: { team: "ops" } }))).toEqual([]);
    expect(idsOf(await retriever.followLinks([secret.id], "", options))).toEqual([]);
    expect(idsOf(await retriever.searchChains("Piet Orlo", options))).toEqual(["guide/start.md"]);
  });
});
