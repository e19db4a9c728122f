import { describe, expect, it } from "vitest";
import { hyperlinks, subjectsOf } from "../../src/text/link-keys.js";

const chunk = (fields: object) => ({
  documentId: "d1",
  title: "",
  aliases: [],
  position: 0,
  section: "",
  text: "",
  ...fields,
});
const subjects = (fields: object) => Object.fromEntries(subjectsOf(chunk(fields)));

describe("subjectsOf", () => {
  it("takes a title with and without its qualifier, aliases, and the last heading", () => {
    expect(subjects({ title: "Orsk, Tarn (town)", aliases: ["Old Örsk"], section: "History > The flood" })).toEqual({
      orsk_tarn: "title",
      orsk_tarn_town: "title",
      old_orsk: "title",
      orsk: "short",
      the_flood: "heading",
    });
  });

  it("takes the name that a document opens with, but not a pronoun or a clause", () => {
    expect(subjects({ text: "Ada Mary Quill (born 1950) is a potter." })).toMatchObject({ ada_quill: "opening" });
    expect(subjects({ text: "She was a potter." })).toEqual({});
    expect(subjects({ text: "In 1950, it rained." })).toEqual({});
    expect(subjects({ text: "Ada Quill is a potter.", position: 3 })).toEqual({});
  });
});

describe("hyperlinks", () => {
  it.each([
    ["../ops/On%20Call.md#rota", { documentId: "book/ops/On Call.md" }],
    ["../ops/", { documentId: "book/ops/index.md" }],
    ["https://www.example.com/help/keys?x=1", { url: "http://example.com/help/keys.html" }],
  ])("resolves %s", (target, fields) => {
    const [link] = hyperlinks(chunk({ documentId: "book/team/start.md", text: `See [this](${target}).` }));
    expect(subjects(fields)[link.addresses[0]]).toBe("address");
  });
});
