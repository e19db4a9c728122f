const NUMBERED =
  "(?:passages?|source|document|context) #?\\d{1,2}(?:(?:,| and|, and| &) (?:passage )?\\d{1,2}\\b){0,5}";
const SOURCES = `(?:${NUMBERED}|(?:the |these |your )?(?:(?:information|given|provided|available|above|retrieved|first|second|third|three|in|from|the) ){0,5}(?:passages?|documents?|documentation|sources?|context|texts?|information)(?: (?:provided|given|above|you provided))?)`;

/** Phrases that say where a fact comes from, or where it stands in the answer. */
const ASIDES = new RegExp(
  [
    `\\b(?:based (?:solely )?(?:on|upon)|according to|as (?:per|(?:stated|mentioned|described|noted|explained|shown) in)) ${SOURCES}(?=[,.:)]|$)`,
    `\\b${NUMBERED}\\b`,
    "^\\W{0,3}(?:step|method|option|tip) \\d{1,2}\\W{0,2}[:.-]",
    "\\bsteps? \\d{1,2}(?:(?:-| and | to | through )\\d{1,2})?\\b",
    "^(?:first|second|third|fourth|fifth)(?:ly)?,",
    "^(?:sure|certainly|of course|yes|no)[,!]",
    "\\bit(?:['’]s| is) (?:also )?(?:important|worth|essential) (?:to note|noting|to remember|to keep in mind|mentioning) that\\b",
    "^(?:please )?keep in mind that\\b",
  ].join("|"),
  "gi",
);

/** Sentences that only lead into others, or speak of the sources. */
const LEAD_IN = /\b(?:here(?:['’]s| is| are)|follow(?:s|ing)?|steps|below|summar(?:y|ize|ise)|answer|sources?)\b/i;
const HEADING = /^(?:#{1,6} .{0,79}[^.。]|\*\*[^*]{1,60}(?::\*\*|\*\*:))$/;

/** A sentence without what it says about the answer itself. Empty where nothing else remains. */
export function withoutFraming(sentence: string): string {
  const rest = sentence.replace(ASIDES, "").replace(/^[\s,:]+/, "");
  const isFraming = HEADING.test(rest) || (/:\**$/.test(rest) && LEAD_IN.test(rest));
  // A lead-in or a heading that gives a figure does assert something.
  return isFraming && !/\d/.test(rest.replace(/^[#*\s]+\d{1,2}[.)]/, "")) ? "" : rest;
}
