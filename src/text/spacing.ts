/** Trimmed, with one space for each run of white space. */
export function singleSpaced(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** One line of text with no control characters, which a terminal could take for commands. */
export function oneLine(text: string): string {
  return singleSpaced(text.replace(/\p{Cc}/gu, " "));
}
