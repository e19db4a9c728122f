import { DEFAULT_STRINGS, type Strings } from "./strings.js";

export interface Options {
  /** Ends in a slash. */
  server: string;
  layout: "bubble" | "page";
  position: "left" | "right";
  theme: "light" | "dark" | "auto";
  color?: string;
  lang?: string;
  collection?: string;
  userToken?: string;
  suggestions: string[];
  strings: Strings;
}

/** A wrong attribute is named in the console and ignored: it must not cost the host's visitors their chat. */
export function readOptions(data: DOMStringMap, scriptUrl: string): Options {
  function read<T>(name: string, expected: string, parse: (value: string) => T | false | undefined): T | undefined {
    const value = data[name]?.trim();
    if (!value) return undefined;
    try {
      const parsed = parse(value);
      if (parsed) return parsed;
    } catch {
      // Reported below, like any other wrong value.
    }
    console.warn(`Plumbline: data-${name} is ignored. Use ${expected}.`);
    return undefined;
  }
  const oneOf = <T extends string>(name: string, ...choices: [T, ...T[]]): T =>
    read(name, choices.join(" or "), (value) => choices.find((choice) => choice === value)) ?? choices[0];

  const server = read("server", "an address", (value) => new URL(value.replace(/\/?$/, "/"), location.href));
  const strings = { ...DEFAULT_STRINGS, ...read("strings", "a JSON object of known keys and texts", parseStrings) };
  const layout = oneOf("layout", "bubble", "page");
  const linkedCollection = layout === "page" ? new URLSearchParams(location.search).get("collection") : undefined;
  return {
    server: (server ?? new URL(".", scriptUrl)).href,
    layout,
    position: oneOf("position", "right", "left"),
    theme: oneOf("theme", "auto", "light", "dark"),
    color: read("color", "a CSS colour", (value) => CSS.supports("color", value) && value),
    lang: read("lang", "a language tag such as de", (value) => Intl.getCanonicalLocales(value)[0]),
    collection: data.collection || linkedCollection || undefined,
    userToken: data.userToken?.trim() || undefined,
    suggestions: read("suggestions", "questions separated by |, or a JSON array", parseSuggestions) ?? [],
    strings: { ...strings, title: data.title || strings.title, greeting: data.greeting || strings.greeting },
  };
}

function parseStrings(json: string): Partial<Strings> | false {
  const given: object = JSON.parse(json);
  return Object.entries(given).every(([key, text]) => key in DEFAULT_STRINGS && typeof text === "string") && given;
}

function parseSuggestions(value: string): string[] {
  const items: string[] = value.startsWith("[") ? JSON.parse(value) : value.split("|");
  return [...new Set(items.map((item) => item.trim()).filter(Boolean))];
}
