/** Code is matched only to be stepped over: `rows[0]` cites nothing, and nor does an escaped \[3\] or a link. */
const CODE_OR_MARKER = /`[^`\n]{1,500}`|\s?(?<!\\)\[(\d{1,3}(?:, ?\d{1,3}){0,9})\](?!\()/g;
const BULLET = /^(?:>\s?){0,4}(?:(?:[-*+•]|\d{1,3}\\?[.)])(?:\s+|$))?/;

export function withoutBullet(sentence: string): string {
  return sentence.replace(BULLET, "");
}

/** Prose without its [n] markers, and the numbers that were in them. */
export function withoutMarkers(prose: string): { text: string; cites: number[] } {
  const cites: number[] = [];
  const text = prose.replace(CODE_OR_MARKER, (match, numbers?: string) => {
    if (!numbers) return match;
    cites.push(...numbers.split(",").map(Number));
    return "";
  });
  return { text: text.trim(), cites };
}
