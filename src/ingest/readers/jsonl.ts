import { messageOf, UsageError } from "../../errors.js";
import { decodeLines } from "../../text/decode.js";
import type { InputFile, Reading } from "./reader.js";
import { parseJson, readRow } from "./records.js";

export async function* read(file: InputFile): AsyncGenerator<Reading> {
  let number = 0;
  for await (const line of decodeLines(file.blocks(), file.legacyEncoding)) {
    number += 1;
    // Trimming also takes the byte-order marks that are left where files were joined.
    const json = line.trim();
    if (number === 1 && /^(\[|\{$)/.test(json)) {
      throw new UsageError("it does not hold one object a line; if it is one JSON value, name it .json");
    }
    if (json && json !== "\x1a") yield readLine(json, `${file.name}#${number}`, `line ${number}`);
  }
}

function readLine(json: string, fallbackId: string, place: string): Reading {
  try {
    return readRow(parseJson(json), fallbackId, place);
  } catch (error) {
    return { problem: `${place}: not valid JSON (${messageOf(error)})` };
  }
}
