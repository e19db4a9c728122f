import { expect, test } from "vitest";
import { problemWith, readOne } from "../support.js";

test("front matter becomes the title, aliases, date, groups and flat metadata", async () => {
  const head = "title: Leave\naliases: [Time off]\ndate: 2020-01-01\nupdated: 3 March 2025\nGroups: hr, finance";
  const rest = "status: superseded\nurl: https://example.com/leave\nowner: {team: People}\ntags: [a, 2]\nweight: 3";
  const { chunks: _, ...document } = await readOne("leave.md", `\ufeff---\n${head}\n${rest}\n---\nBody.`);
  expect(document).toEqual({
    id: "leave.md",
    title: "Leave",
    aliases: ["Time off"],
    date: "2025-03-03",
    groups: ["finance", "hr"],
    deprecated: true,
    url: "https://example.com/leave",
    metadata: {
      date: "2025-03-03",
      updated: "3 March 2025",
      status: "superseded",
      "owner.team": "People",
      tags: ["a", "2"],
      weight: 3,
    },
    text: "Body.",
  });
});

test.each([
  "---\ngroups: [hr\n---\n",
  "---\ntitle: Pay\ngroups: [hr]\n",
  "title: Pay\ngroups: [hr]\n---\n",
  "---\ngroups:[hr]\n---\n",
  "---\ngroups [hr]\n---\n",
  "---\ngroups:\n---\n",
  "---\ngroups: {hr: true}\n---\n",
  "---\ngroups: [hr]\ngroups: []\n---\n",
  "---\naccess:\n  groups: [hr]\n---\n",
  "---\ntitle: Pay\n---\n---\ngroups: [hr]\n---\n",
  "--\ngroups: [hr]\n--\n",
  "—\ngroups: [hr]\n—\n",
  '+++\ngroups = ["hr"]\n+++\n',
  "<!-- draft -->\n\n---\ngroups: [hr]\n---\n",
])("a page with broken groups is refused, not published: %j", async (head) => {
  expect(await problemWith("pay.md", `${head}\n# Pay\n\nSecret.`)).toMatch(/groups|front matter/);
});

test.each([
  "---\n\nA page that opens with a rule.\n\n---\n\nAnd goes on.",
  "# Restricting a page\n\n```md\n---\ngroups: [hr]\n---\n```",
  "# Seating\n\nGroups: two of four.\n\n---\n\nMore.",
])("what only resembles front matter stays text: %j", async (text) => {
  expect(await readOne("page.md", text)).toMatchObject({ text, groups: [] });
});

test.each([
  ["2025/3/9", "2025-03-09"],
  ["2025-03-09 14:30:00 +0100", "2025-03-09T13:30:00.000Z"],
  ["March 9, 2025", "2025-03-09"],
  ["09.03.2025", "2025-03-09"],
  ["3/19/2025", "2025-03-19"],
  ["03/09/2025", undefined],
  ["2025-02-30", undefined],
])("the date %s is %s", async (written, date) => {
  expect((await readOne("page.md", `---\ndate: ${written}\n---\nBody.`)).date).toBe(date);
});

test("the title is the top heading, or else the file's name", async () => {
  expect((await readOne("a/b.md", "Intro.\n\n# Tides\n\nBody.")).title).toBe("Tides");
  expect((await readOne("a/Été 2025.TXT", "## One\n\nBody.\n\n## Two\n\nBody.")).title).toBe("Été 2025");
});

test("comments, anchors and needless escapes go, except in code", async () => {
  const code = "```\n<!-- kept --> a\\.b\n```";
  const { text } = await readOne(
    "a.md",
    `# Errors<a name="e"></a>\n\nERR\\_4471<!-- ask Bo --> or \`a\\.b\`\\.\n\n${code}`,
  );
  expect(text).toBe(`# Errors\n\nERR_4471 or \`a\\.b\`.\n\n${code}`);
});

test("MDX loses its imports and tags, and keeps what they hold", async () => {
  const source =
    'import { Note } from "./note";\n\n# Setup\n\n<Note title="Careful">\nUse `<Port />`.{/* todo */}\n</Note>';
  expect((await readOne("a.mdx", source)).text.trim()).toBe("# Setup\n\nCareful\nUse `<Port />`.");
});

test("binary data under a text file's name is refused", async () => {
  const bytes = Uint8Array.from({ length: 999 }, (_, index) => (index * 37) % 256);
  expect(await problemWith("photo.txt", bytes)).toBe("it holds binary data, not text");
});

test.each(["{#fees}", "{ #fees }", "{: #fees }"])("a heading's anchor %s is no part of its title", async (anchor) => {
  const body = "Loops begin with {#each}\n\n## {#each}\n\n```\n## Kept {#fees}\n```";
  const { title, text } = await readOne("page.md", `# Fees ${anchor}\r\n\r\n${body}`);
  expect([title, text]).toEqual(["Fees", `# Fees\n\n${body}`]);
});
