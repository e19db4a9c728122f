import { readFile } from "node:fs/promises";

/** A settings file in YAML, of which JSON is a part, in any usual encoding. */
export async function readYamlFile(path: string): Promise<unknown> {
  const [{ parse }, { decodeText }] = await Promise.all([import("yaml"), import("../text/decode.js")]);
  return parse(decodeText(await readFile(path)));
}
