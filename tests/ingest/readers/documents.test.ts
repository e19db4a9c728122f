import { deflateRawSync } from "node:zlib";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { loadOptional } from "../../../src/ingest/readers/community.js";
import { fixture, problemWith, readOne } from "../support.js";

// The fixtures are manual.html as LibreOffice saved it (writer.*) and as Chromium printed it.
describe.each(["manual.html", "writer.docx", "writer.pdf", "chromium.pdf"])("%s", (name) => {
  test("gives the title, sections, accents, whole words and the table", async () => {
    const { title, text, chunks } = await readOne(name);
    expect(title).toBe("Harbour Manual");
    expect(chunks.map(({ headings }) => headings.join(" > "))).toEqual([
      "",
      "Arrivals",
      "Arrivals > Fees",
      "Departures",
      "Emergencies",
    ]);
    expect(text).toContain(
      "Zoë Müller runs the café at the façade of the Señora building, and her office keeps the official files.",
    );
    expect(text).toContain(
      "their acknowledgement of all international requirements and recommendations before leaving.",
    );
    expect(text).toContain("| Berth | Length | Fee |\n| --- | --- | --- |\n| North | 40 m | 120 euros |");
  });
});

test.each(["writer.pdf", "chromium.pdf"])(
  "%s counts its blank page, and loses its headers and footers",
  async (name) => {
    const { text, chunks } = await readOne(name);
    expect(chunks.map(({ page }) => page)).toEqual([1, 1, 1, 3, 4]);
    expect(chunks.at(-1)?.text).toBe("## Emergencies\n\nSound five short blasts.");
    expect(text).not.toMatch(/Exampleton|Sheet|manual\.html/);
    expect(text).toContain("holds 10^6 litres");
  },
);

test.each(["manual.html", "writer.docx", "writer.epub"])("%s keeps its links", async (name) => {
  expect((await readOne(name)).text).toContain("The [tide tables](https://example.com/tides) are updated daily.");
});

test("slides are read through @langchain/community", async () => {
  expect((await readOne("slides.pptx")).text).toBe(
    "Dredging plan\n\nWork begins in April\n\nBudget\n\nZoë approved 40,000 euros",
  );
});

test("a missing optional package is named with the command that installs it", async () => {
  const absent = Object.assign(new Error("Cannot find package"), { code: "ERR_MODULE_NOT_FOUND" });
  await expect(loadOptional("EPUB", "epub2", () => Promise.reject(absent))).rejects.toThrow(
    /reading EPUB needs optional packages: npm install .*@langchain\/community epub2/,
  );
});

test.each(["#", "¶", " § ", "🔗", "&#8203;"])("a heading's permalink %j is no part of its title", async (sign) => {
  const page = `<h1>C#<span><a href="#c">${sign}</a></span></h1><p>See <a href="#terms">§ 4</a>.</p>`;
  expect(await readOne("page.html", page)).toMatchObject({ title: "C#", text: "# C#\n\nSee § 4." });
});

test("a web page loses its scripts, navigation and furniture, and keeps its content's own header", async () => {
  const page = `<title>Site</title><meta name="groups" content="hr"><link rel="canonical" href="https://example.com/a">
    <header>Logo</header><nav><a href="/">Home</a></nav><script>track()</script><style>p {}</style>
    <article><header><h1>Tides<a class="headerlink" href="#t">¶</a></h1></header><p hidden>Draft</p>
    <p># High &amp; <b>low</b><br>water</p><ol><li>One<ul><li>Inner</ul><li>Two</ol><pre>a\n  b</pre>
    <table><tr><th>Port<th>Time<tr><td rowspan="2">Brest<td>6|7<tr><td>18</table></article><footer>Legal</footer>`;
  const { text, ...document } = await readOne("tides.html", page);
  expect(document).toMatchObject({ title: "Tides", groups: ["hr"], url: "https://example.com/a" });
  expect(text.split("\n\n")).toEqual([
    "# Tides",
    "\\# High & low\nwater",
    "1. One\n   - Inner\n2. Two",
    "```\na\n  b\n```",
    "| Port | Time |\n| --- | --- |\n| Brest | 6\\|7 |\n| Brest | 18 |",
  ]);
});

test("a web page is read in the encoding that it declares", async () => {
  const page = iconv.encode('<meta charset="windows-1250"><p>Łódź', "windows-1250");
  expect((await readOne("a.htm", page)).text).toBe("Łódź");
});

test.each([
  ["encrypted.pdf", fixture("encrypted.pdf"), /encrypted/],
  ["scanned.pdf", fixture("scanned.pdf"), /no text.*OCR/],
  ["cut.pdf", fixture("writer.pdf").subarray(0, 2000), /corrupt/],
  ["cut.docx", fixture("writer.docx").subarray(0, 2000), /corrupt/],
  ["cut.xlsx", fixture("fees.xlsx").subarray(0, 2000), /corrupt/],
  ["cut.pptx", fixture("slides.pptx").subarray(0, 2000), /corrupt/],
  ["cut.epub", fixture("writer.epub").subarray(0, 2000), /corrupt/],
  ["deep.json", Buffer.from("[".repeat(50_000) + "]".repeat(50_000)), /nested too deeply/],
  ["text.docx", Buffer.from("Not a document"), /corrupt/],
  ["locked.xlsx", Buffer.from("d0cf11e0a1b11ae1", "hex"), /encrypted/],
])("%s is refused with its reason", async (name, bytes, reason) => {
  expect(await problemWith(name, bytes)).toMatch(reason);
});

test("an archive that unpacks past the limit is refused, whatever sizes it claims", async () => {
  const header = Buffer.alloc(30);
  header.write("PK\x03\x04");
  header.writeUInt16LE(8, 8);
  const entry = Buffer.concat([header, deflateRawSync(Buffer.alloc(10 * 2 ** 20))]);
  expect(await problemWith("big.docx", Buffer.concat(Array(21).fill(entry)))).toContain("more than 200 MB");
});
