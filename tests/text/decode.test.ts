import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeLines, decodeText } from "../../src/text/decode.js";

const MIXED = "Zoë’s café 東京 🚢\nSecond line\n";

test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le"])("reads %s with a byte-order mark and CRLF", (encoding) => {
  expect(decodeText(iconv.encode(MIXED.replaceAll("\n", "\r\n"), encoding, { addBOM: true }))).toBe(MIXED);
});

test.each([
  ["utf-8", MIXED],
  ["utf-16le", MIXED],
  ["utf-16be", MIXED],
  ["windows-1252", "café"],
  ["windows-1252", "It’s “Zoë’s” — €5"],
  ["windows-1252", "Größe und Maße"],
  ["windows-1252", "Informações não públicas"],
  ["shift_jis", "会議は月曜日です。"],
  ["shift_jis", "name,city\n田中,東京"],
  ["gb18030", "会议在星期一举行。"],
  ["gb18030", "name,city\n张伟,北京\nJosé,Lyon"],
  ["windows-1251", "Собрание состоится в понедельник в главном здании."],
])("recognises unmarked %s: %j", (encoding, text) => {
  expect(decodeText(iconv.encode(text, encoding))).toBe(text);
});

test("a given code page replaces the guess, but never overrides Unicode", () => {
  expect(decodeText(iconv.encode("Łódź", "windows-1250"), "windows-1250")).toBe("Łódź");
  expect(decodeText(Buffer.from("Łódź"), "windows-1250")).toBe("Łódź");
});

test("one Windows byte in a UTF-8 file spoils nothing", () => {
  expect(decodeText(Buffer.concat([Buffer.from("été à Nîmes, Zo"), Buffer.of(0xeb)]))).toBe("été à Nîmes, Zoë");
});

test.each(["utf-8", "utf-16le"])("streams %s in blocks that end inside characters and line ends", async (encoding) => {
  const bytes = iconv.encode(MIXED.replaceAll("\n", "\r\n"), encoding, { addBOM: true });
  const blocks = Array.from({ length: Math.ceil(bytes.length / 5) }, (_, at) => bytes.subarray(at * 5, at * 5 + 5));
  const lines = [];
  for await (const line of decodeLines(blocks)) lines.push(line);
  expect(lines).toEqual(MIXED.split("\n"));
});
