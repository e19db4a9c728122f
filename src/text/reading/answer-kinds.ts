import { type Name, names } from "../names.js";

export type AnswerKind =
  | "date"
  | "duration"
  | "money"
  | "number"
  | "person"
  | "place"
  | "nationality"
  | "reason"
  | "steps"
  | "description"
  | "overview"
  | "yes_no"
  | "thing";

/** "What is the usual …": the noun that says what is asked for comes within a few words. */
const asksFor = (nouns: string): string =>
  `^(?:what|which)(?:'s| is| was| are| were)?(?: the| a| an)?(?: (?!(?:of|is|was|did|does|do|for|in|has|the)\\b)[\\w'-]{1,20}){0,2} (?:${nouns})s?\\b`;

/** Tried in order, on the question from its question word onwards. */
const CUES: [AnswerKind, RegExp][] = (
  [
    ["duration", `^how (?:long|often|soon|quickly|frequently)\\b`],
    [
      "money",
      `^how (?:much\\b.*\\b(?:cost|pa(?:y|id)|spend|charge|earn|worth)|expensive)|${asksFor("price|cost|fee|budget|salary|allowance|revenue")}`,
    ],
    [
      "number",
      `^how (?:many|much|old|far|big|large|tall|high|heavy|fast|deep|wide)\\b|${asksFor("number|population|percent|percentage|size|age|amount|limit|maximum|minimum|height|length|weight|capacity|rate|temperature")}`,
    ],
    ["date", `^when\\b|${asksFor("year|date|day|month|century|decade|time|deadline|birthday|hour")}`],
    ["nationality", `${asksFor("nationality|citizenship")}|^(?:what|which) country\\b.*\\bfrom\\W*$`],
    [
      "place",
      `^where\\b|${asksFor("place|birthplace|city|town|village|country|state|county|region|province|district|location|address|continent|island|capital")}`,
    ],
    [
      "person",
      `^who(?:m|se)?\\b|${asksFor("person|man|woman|actor|actress|author|writer|singer|director|player|president|leader|manager|engineer|employee")}`,
    ],
    ["reason", "^why\\b|^how come\\b"],
    [
      "steps",
      "^how (?:(?:do|can|should|would|does) (?:i|we|you|one)|to)\\b|^what (?:\\w+ ){0,2}(?:steps|process|procedure|command)\\b|^what (?:do|should|must) (?:i|we) (?:need to |have to )?do\\b",
    ],
    ["yes_no", "^(?:is|are|was|were|do|does|did|can|could|may|must|should|will|has|have|am)\\b"],
  ] as const
).map(([kind, pattern]) => [kind, new RegExp(pattern, "i")]);

/** Whether an answer of this kind is written with a number. */
export function isQuantity(kind: AnswerKind): boolean {
  return kind === "date" || kind === "duration" || kind === "money" || kind === "number";
}

/** Whether an answer of this kind can be told by its form. */
export function isSpecific(kind: AnswerKind): boolean {
  return isQuantity(kind) || kind === "person" || kind === "place" || kind === "nationality";
}

export function expectedKind(asking: string): AnswerKind {
  return CUES.find(([, cue]) => cue.test(asking))?.[0] ?? "thing";
}

const NUMBER =
  "(?:\\d[\\d,.]{0,20}|\\b(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|(?:thir|four|fif|six|seven|eigh|nine)teen|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|hundred|thousand|million|billion|dozen|half|twice)s?\\b)";
const CALENDAR =
  "January|February|March|April|May|June|July|August|September|October|November|December|(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)days?";
const IS_CALENDAR = new RegExp(`^(?:${CALENDAR})$`);

const VALUES: Partial<Record<AnswerKind, RegExp>> = {
  date: new RegExp(
    `\\b(?:${CALENDAR}|(?:1\\d|20)\\d\\ds?|\\d\\d?(?:st|nd|rd|th)|\\d\\d?[:/]\\d\\d|\\d\\d? ?[ap]m|\\d{1,4} ?(?:BCE?|AD|CE)|century|years ago|noon|midnight)\\b`,
    "g",
  ),
  duration: new RegExp(
    `(?:${NUMBER}|\\b(?:every|each|an?|per)\\b)[ -]?(?:[a-z]{3,11} )?(?:second|minute|hour|day|night|week|month|year|decade|centurie|character|metre|meter|mile|kilomet(?:re|er)|km|feet)s?\\b|\\b(?:dai|week|month|year|annual|quarter|hour)ly\\b|\\bevery \\w{3,6}day`,
    "gi",
  ),
  money:
    /[$€£¥₹] ?\d[\d,.]{0,20}|\d[\d,.]{0,20} ?(?:[€%]|(?:million |billion )?(?:dollars|euros?|pounds|USD|EUR|GBP|percent))|\bfree\b/g,
  number: new RegExp(`(?<![\\p{L}\\d])(?!(?:1[5-9]|20)\\d\\d\\b)${NUMBER}`, "giu"),
  nationality: /\b(?:\p{Lu}\p{Ll}{1,14}(?:an|ish|ese|ic|i)|French|Dutch|Greek|Swiss|Czech|Welsh|Thai|Soviet)\b/gu,
  reason: /\b(?:because|due to|so that|in order to|since|as a result|owing to|caused by|therefore|reason)\b/gi,
};

const NOT_A_PERSON =
  /\b(?:Project|Team|Office|Department|Service|Company|Group|Inc|Ltd|Corporation|University|College|School|Institute|Bank|Street|Road|City|County|River|Lake|United|National|International|New|North|South|East|West|Policy|Award|Party|Club|Records|Systems|Labs?)\b/;
const BEFORE_A_THING = /\b(?:the|in|at|near|an?|on) $/i;
const BEFORE_A_PLACE = /(?:\b(?:in|at|near|from|of|to)(?: the)?|,|\|) $/i;

/** The parts of a text that could be an answer of this kind. */
export function valuesOf(kind: AnswerKind, text: string, named?: Name[]): string[] {
  const pattern = VALUES[kind];
  if (pattern) return text.match(pattern) ?? [];
  return (named ?? names(text))
    .filter((name) => name.kind !== "opener" && !IS_CALENDAR.test(name.text))
    .filter(({ text: name, start }) => {
      const before = text.slice(Math.max(0, start - 10), start);
      if (kind === "person") return name.includes(" ") && !NOT_A_PERSON.test(name) && !BEFORE_A_THING.test(before);
      return kind !== "place" || BEFORE_A_PLACE.test(before);
    })
    .map((name) => name.text);
}
