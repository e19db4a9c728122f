import { sum } from "../common/arithmetic.js";

export interface Quantity {
  value: number;
  /** One spelling for each unit: `hour` for "hrs", `dollar` for "$". */
  unit?: string;
}

export interface NumberMention extends Quantity {
  start: number;
  /** A unit that is written after the number lies beyond this offset. */
  end: number;
}

const SMALL =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen";
const SMALL_ORDINALS =
  "zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth";
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety";
const WORDS = new Map([
  ...[SMALL, SMALL_ORDINALS].flatMap((list) => list.split(" ").map((word, value) => [word, value] as const)),
  ...TENS.split(" ").map((word, i) => [word, 20 + 10 * i] as const),
  ...Object.entries({ half: 0.5, twice: 2, thrice: 3 }),
]);
const SCALES: Record<string, number> = {
  dozen: 12,
  hundred: 100,
  thousand: 1e3,
  million: 1e6,
  billion: 1e9,
  trillion: 1e12,
};
const SHORT_SCALES: Record<string, number> = { k: 1e3, m: 1e6, mn: 1e6, b: 1e9, bn: 1e9 };
const FRACTIONS: Record<string, number> = { "½": 1 / 2, "¼": 1 / 4, "¾": 3 / 4, "⅓": 1 / 3, "⅔": 2 / 3, "⅛": 1 / 8 };
const HAN_DIGITS = "〇一二三四五六七八九";
const HAN_SCALES: Record<string, number> = { 十: 10, 百: 100, 千: 1e3, 万: 1e4, 亿: 1e8, 億: 1e8 };

/** Each unit's spellings, the first of which names it. A plural in -s is understood. */
const UNITS = new Map(
  [
    "millisecond ms|second sec|minute min|hour hr h|day|week wk|fortnight|month|year yr|decade|century centuries",
    "millimetre millimeter mm|centimetre centimeter cm|metre meter m|kilometre kilometer km|inch inches|foot feet ft|yard yd|mile mi",
    "milligram mg|gram g|kilogram kilo kg|tonne ton|ounce oz|pound lb £ gbp|acre|hectare ha|mph|kph",
    "millilitre milliliter ml|litre liter l|gallon|cup|tablespoon tbsp|teaspoon tsp",
    "bit|byte|kilobyte kb kib|megabyte mb mib|gigabyte gb gib|terabyte tb tib|kbps|mbps|gbps|hz|khz|mhz|ghz|watt|kw|mw|volt",
    "percent % pct|dollar $ usd|euro € eur|yen ¥ jpy|rupee ₹ inr|cent|celsius centigrade °c|fahrenheit °f",
  ]
    .flatMap((line) => line.split("|").map((unit) => unit.split(" ")))
    .flatMap((spellings) => spellings.map((spelling) => [spelling, spellings[0]] as const)),
);

/** Units that convert exactly, as multiples of a common one. */
const CONVERSIONS: Record<string, number>[] = [
  { millisecond: 0.001, second: 1, minute: 60, hour: 3600, day: 86_400, week: 604_800, fortnight: 1_209_600 },
  { month: 1, year: 12, decade: 120, century: 1200 },
  { millimetre: 1, centimetre: 10, metre: 1e3, kilometre: 1e6 },
  { milligram: 1, gram: 1e3, kilogram: 1e6 },
  { millilitre: 1, litre: 1e3 },
  { inch: 1, foot: 12, yard: 36 },
];

const SCALE = Object.keys(SCALES).join("|");
const WORD = `(?:${[...WORDS.keys()].join("|")})\\b`;
const FRACTION = `(?:[${Object.keys(FRACTIONS).join("")}]|[1-9]/(?:[2-8]|16)(?![\\d/]))`;
const DIGITS = "(?:\\d{1,3}(?:,\\d{3}){1,6}(?!\\d)|\\d{1,30})(?:\\.\\d{1,20})?|(?<![\\w.])\\.\\d{1,20}";
const NUMBER = new RegExp(
  [
    `(?<![A-Za-z\\d])(?:(?<whole>\\d{1,3})[ -]?)??(?<fraction>${FRACTION})`,
    `(?<minus>(?<![^\\s(|])[-−])?(?<![A-Za-z\\d])(?<digits>${DIGITS})(?:st\\b|nd\\b|rd\\b|th\\b|[ -]?(?<scale>${SCALE})\\b|(?<short>k|mn?|bn?)\\b)?`,
    `\\b(?<words>(?:${WORD}|(?:${SCALE})\\b)(?:[ -](?:${SCALE})\\b(?:(?: and)? ${WORD})?|(?<=ty)[ -]${WORD}){0,8})`,
    `(?<han>[${HAN_DIGITS}十][${HAN_DIGITS}${Object.keys(HAN_SCALES).join("")}]{0,15})`,
  ].join("|"),
  "gi",
);
const CURRENCY_BEFORE = /(?:[$£€¥₹]|\b(?:usd|eur|gbp))\s?$/i;
const UNIT_AFTER =
  /^(?:\s?(?:-|–|to|or|and)\s?[\d.,]{1,12})?[\s*_-]{0,3}(?:(°|º|degrees?)\s?|(?:business|working|calendar|consecutive|full|more|extra|paid|square) )?(per cent|[%$£€¥]|[a-z]{1,12}\b)/i;

export function unitOf(word: string): string | undefined {
  return UNITS.get(word) ?? (word.length > 2 && word.endsWith("s") ? UNITS.get(word.slice(0, -1)) : undefined);
}

/** Numbers in digits or words, each with its unit. */
export function findNumbers(text: string): NumberMention[] {
  const found: NumberMention[] = [];
  for (const { 0: written, index: start, groups = {} } of text.matchAll(NUMBER)) {
    const currency = CURRENCY_BEFORE.exec(text.slice(Math.max(0, start - 5), start))?.[0].trim();
    // "$5m" is five million, and "5m" five metres.
    const suffix = groups.short && !currency && /^[mb]$/.test(groups.short) ? groups.short : "";
    const end = start + written.length - suffix.length;
    const [, degrees, word = ""] = UNIT_AFTER.exec(text.slice(end, end + 48)) ?? [];
    const after = word.length === 1 && (degrees || word === "F") ? `°${word}` : word.replace(" ", "");
    const scale = SCALES[groups.scale?.toLowerCase() ?? ""] ?? SHORT_SCALES[groups.short?.toLowerCase() ?? ""];
    const value = rounded(numericValue(groups) * (suffix ? 1 : (scale ?? 1)));
    const isUnit =
      /^second$/i.test(written) &&
      /(?:\d[ -]?|\bper |\b(?:a|one|each|every) )$/.test(text.slice(Math.max(0, start - 6), start));
    if (!isUnit) found.push({ value, unit: unitOf((currency ?? after).toLowerCase()), start, end });
  }
  return found;
}

/** Equal as written, or after an exact conversion. A number without a unit agrees with any unit. */
export function sameQuantity(a: Quantity, b: Quantity): boolean {
  return a.unit && b.unit ? valueIn(a, b.unit) === b.value : a.value === b.value;
}

/** The value in another unit, where the two convert exactly. */
export function valueIn({ value, unit }: Quantity, target: string | undefined): number | undefined {
  if (unit === target) return value;
  for (const sizes of CONVERSIONS) {
    const [from, to] = [sizes[unit ?? ""], sizes[target ?? ""]];
    if (from && to) return rounded((value * from) / to);
  }
  return undefined;
}

function numericValue({ whole, fraction, minus, digits, words, han = "" }: Record<string, string | undefined>): number {
  if (digits) return Number(digits.replaceAll(",", "")) * (minus ? -1 : 1);
  if (fraction) return Number(whole ?? 0) + (FRACTIONS[fraction] ?? Number(fraction[0]) / Number(fraction.slice(2)));
  if (words) return combined(words.toLowerCase().split(/[ -]/), (word) => WORDS.get(word) ?? 0, SCALES);
  const characters = [...han];
  if (characters.some((character) => character in HAN_SCALES)) {
    return combined(characters, (character) => HAN_DIGITS.indexOf(character), HAN_SCALES);
  }
  return Number(characters.map((character) => HAN_DIGITS.indexOf(character)).join(""));
}

/** A scale multiplies the smaller parts before it: "two hundred five thousand". */
function combined(words: string[], plainValue: (word: string) => number, scales: Record<string, number>): number {
  const parts: number[] = [];
  for (const word of words) {
    const scale = scales[word];
    let smaller = 0;
    while (scale && (parts.at(-1) ?? scale) < scale) smaller += parts.pop() ?? 0;
    parts.push(scale ? (smaller || 1) * scale : plainValue(word));
  }
  return sum(parts);
}

/** Binary fractions would make 1.1 million differ from 1,100,000. */
function rounded(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(14));
}
