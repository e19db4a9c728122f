const TOKEN = /\s*(?:([[{])|([\]}])|[,:]|(True|False|None|-?\d[\d.e+-]*)|'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)")/sy;
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|U([\da-f]{8})|(.))/gs;
const ESCAPED: Record<string, string> = { n: "\n", t: "\t", r: "\r", "\\": "\\", "'": "'", '"': '"' };
const CONSTANTS: Record<string, unknown> = { True: true, False: false, None: null };

function unescaped(text: string): string {
  return text.replace(ESCAPE, (whole, byte?: string, short?: string, long?: string, other?: string) =>
    other === undefined
      ? String.fromCodePoint(Number.parseInt(byte ?? short ?? long ?? "", 16))
      : (ESCAPED[other] ?? whole),
  );
}

/**
 * Reads a list as pandas writes it into a CSV cell: `['a', "it's"]`, with dicts inside, or NumPy's form with no commas.
 * Undefined where the text is no such list.
 */
export function parsePythonList(text: string): unknown[] | undefined {
  const open: { bracket: string; items: unknown[] }[] = [];
  const token = new RegExp(TOKEN);
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [, opening, closing, atom, single, double] = match;
    const string = single ?? double;
    if (opening) open.push({ bracket: opening, items: [] });
    else if (string !== undefined) open.at(-1)?.items.push(unescaped(string));
    else if (atom) open.at(-1)?.items.push(atom in CONSTANTS ? CONSTANTS[atom] : Number(atom));
    else if (closing) {
      const closed = open.pop();
      if (!closed || (closed.bracket === "[") !== (closing === "]")) return undefined;
      if (open.length === 0) return closing === "]" && !text.slice(token.lastIndex).trim() ? closed.items : undefined;
      open.at(-1)?.items.push(closing === "]" ? closed.items : dictionaryOf(closed.items));
    }
  }
  return undefined;
}

function dictionaryOf(items: unknown[]): object {
  return Object.fromEntries(items.flatMap((key, index) => (index % 2 === 0 ? [[String(key), items[index + 1]]] : [])));
}
