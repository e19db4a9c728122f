/** A citation marker: `[1]`, or `[1, 2]`. */
export const MARKER = /\[(\d{1,3}(?:, ?\d{1,3})*)\]/g;

/**
 * Where `part` stands in `text`, as a start and an end. Only letters and digits are compared, because a judge's
 * copy of a sentence may differ from the page's in spacing, punctuation and markers.
 */
export function locate(text: string, part: string): [number, number] | undefined {
  const haystack = letters(text);
  const needle = letters(part);
  const at = needle.text ? haystack.text.indexOf(needle.text) : -1;
  const start = haystack.offsets[at];
  const last = haystack.offsets[at + needle.text.length - 1];
  return start === undefined || last === undefined ? undefined : [start, last + 1];
}

function letters(source: string): { text: string; offsets: number[] } {
  const unmarked = source.replace(MARKER, (marker) => " ".repeat(marker.length));
  const found = { text: "", offsets: [] as number[] };
  for (const { 0: run, index } of unmarked.matchAll(/[\p{L}\p{N}\p{M}]+/gu)) {
    found.text += run;
    for (let step = 0; step < run.length; step++) found.offsets.push(index + step);
  }
  return found;
}
