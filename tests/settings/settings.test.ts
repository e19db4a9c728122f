import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readSettings } from "../../src/settings/index.js";

test("with no key everything is local, and with Claude's key everything is Claude", () => {
  expect(readSettings({ ANTHROPIC_API_KEY: " ", OPENAI_API_KEY: "k" }).models).toEqual({
    engine: undefined,
    judge: undefined,
  });
  const claude = { provider: "anthropic", model: "claude-sonnet-5-5" };
  expect(readSettings({ ANTHROPIC_API_KEY: "k" }).models).toMatchObject({ engine: claude, judge: claude });
});

test("the judge's model is set apart from the answerer's", () => {
  const { engine, judge } = readSettings({ ANTHROPIC_API_KEY: "k", PLUMBLINE_MODEL: "claude-opus-5-5" }).models;
  expect([engine?.model, judge?.model]).toEqual(["claude-opus-5-5", "claude-sonnet-5-5"]);
});

test("every wrong setting is named at once with its fix, and no value is shown", () => {
  const wrong = { PLUMBLINE_ENGINE: "anthropic", PLUMBLINE_EVAL_SAMPLE: "50", PLUMBLINE_JWT_SECRET: "hunter2" };
  for (const line of [
    /ENGINE: anthropic needs ANTHROPIC_API_KEY/,
    /SAMPLE: use a number from 0 to 1/,
    /SECRET: use at least 32/,
  ]) {
    expect(() => readSettings(wrong)).toThrow(line);
  }
  expect(() => readSettings(wrong)).not.toThrow("hunter2");
});

test("the manual names every setting, and no others", () => {
  const read = (folder: string, extension: string) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(extension))
      .map((name) => readFileSync(`${folder}/${name}`, "utf8"))
      .join("\n");
  const names = (text: string) => text.match(/\b(PLUMBLINE|ANTHROPIC|OPENAI|COHERE|PINECONE|OTEL)_[A-Z_]*[A-Z]\b/g)!;
  const real = names(read("src/settings", ".ts"));
  const documented = names(read("docs", ".md") + readFileSync(".env.example", "utf8"));
  expect(real.filter((name) => !documented.includes(name))).toEqual([]);
  expect(documented.filter((name) => name.startsWith("PLUMBLINE") && !real.includes(name))).toEqual([]);
});
