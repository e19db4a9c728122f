import { existsSync, readFileSync } from "node:fs";
import { parseEnv } from "node:util";
import { type Environment, readSettings, type Settings } from "./index.js";

/** Settings from `.env` in the working folder, then the environment, then the overrides; the later one wins. */
export function loadSettings(overrides: Environment = {}): Settings {
  return readSettings({ ...readDotEnv(), ...process.env, ...overrides });
}

function readDotEnv(): object {
  if (!existsSync(".env")) return {};
  const bytes = readFileSync(".env");
  // Windows PowerShell writes UTF-16. TextDecoder drops the byte-order mark either way.
  return parseEnv(new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8").decode(bytes));
}
