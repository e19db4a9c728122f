import { type Block, type Heading, lineOffsets } from "../chunking/blocks.js";
import { textOf } from "./plain-text.js";
import type { InputFile, Reading } from "./reader.js";

const MODIFIERS =
  "(?:(?:export|default|declare|public|private|protected|internal|static|final|abstract|sealed|open|override|async|suspend|unsafe|data|partial|local|pub(?:\\(\\w+\\))?) )*";
const CONTAINER = new RegExp(
  `^${MODIFIERS}(?:class|interface|struct|enum|trait|module|namespace|object|record|protocol|extension|impl(?:<[^>]*>)?) (\\w+)`,
);
const FUNCTIONS = [
  new RegExp(`^${MODIFIERS}(?:function\\*?|def|fn|fun|func|sub|type) (?:\\([^)]*\\) )?(?:self\\.)?([\\w$]+)`),
  new RegExp(`^${MODIFIERS}(?:const|let|var) ([\\w$]+)[^=]*= (?:async )?(?:function\\b|\\(.*=>|\\($|\\w+ =>)`),
  /^create (?:or replace )?(?:table|view|function|procedure) (?:if not exists )?([\w.]+)/i,
  // The C family, and methods: a name, its parameters, and no semicolon.
  /^(?:[\w$<>[\],.*&:?]+ )*[*&]*([\w$:~]+) ?\([^;"']*(?:\{|\)|\(|,)$/,
];
const STATEMENT = /^(?:if|else|for|foreach|while|switch|catch|return|await|new|throw|do|with|using|import|var|const)\b/;
const LEADS_IN = /^\s*(?:\/\/|\/\*|\*|#(?!include)|--|@|\[\w)/;
const MAX_DECLARATION_LENGTH = 200;

/** Each function, class and method is a section, named by its path, with the comments above it. */
export async function* read(file: InputFile): AsyncGenerator<Reading> {
  const text = await textOf(file);
  const offsets = lineOffsets(text);
  const starts: { line: number; opens?: Heading }[] = [{ line: 0 }, ...declarations(text.split("\n"))];
  const blocks = starts.map(({ line, opens }, index): Block => {
    const end = offsets[starts[index + 1]?.line ?? offsets.length - 1] ?? text.length;
    return { kind: "code", opens, start: offsets[line] ?? 0, end };
  });
  yield {
    title: file.name,
    content: { text, blocks: blocks.filter(({ start, end }) => text.slice(start, end).trim()) },
  };
}

/** Goes by indentation, which every language keeps in practice. What is inside a function stays with it. */
function declarations(lines: string[]): { line: number; opens: Heading }[] {
  const found: ReturnType<typeof declarations> = [];
  let around: { indent: number; isContainer: boolean }[] = [];
  for (const [index, line] of lines.entries()) {
    const code = line.trim();
    if (!code || LEADS_IN.test(line) || /^(?:[{)]|\w+:$)/.test(code)) continue;
    const indent = line.length - line.trimStart().length;
    around = around.filter((outer) => outer.indent < indent);
    const declared = around.every(({ isContainer }) => isContainer) ? declaredBy(code, lines[index + 1]) : undefined;
    around.push({ indent, isContainer: declared?.isContainer ?? false });
    if (!declared) continue;
    let first = index;
    while (LEADS_IN.test(lines[first - 1] ?? "")) first -= 1;
    found.push({ line: first, opens: { level: around.length, title: declared.name } });
  }
  return found;
}

function declaredBy(code: string, next = ""): { name: string; isContainer: boolean } | undefined {
  if (code.length > MAX_DECLARATION_LENGTH) return undefined;
  const container = CONTAINER.exec(code)?.[1];
  if (container) return { name: container, isContainer: true };
  const hasBody = code.endsWith("{") || next.trim() === "{" || /^\S+ \S.*[(,]$/.test(code);
  const patterns = hasBody && !STATEMENT.test(code) ? FUNCTIONS : FUNCTIONS.slice(0, -1);
  const name = patterns.map((pattern) => pattern.exec(code)?.[1]).find(Boolean);
  return name ? { name, isContainer: false } : undefined;
}
