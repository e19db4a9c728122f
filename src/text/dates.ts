/** A date or a time of day, with the parts that were written. */
export interface DateMention {
  start: number;
  end: number;
  year?: number;
  /** The English name, in lower case. */
  month?: string;
  day?: number;
  /** Minutes on the twelve-hour dial, from 1:00 to 12:59. */
  time?: number;
  /** Not given for "5:30", which is written for either. */
  half?: "am" | "pm";
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
const MONTH = `(?:${MONTHS.map((month) => `${month.slice(0, 3)}(?:${month.slice(3)}|\\.)?`).join("|")}|sept\\.?)(?![a-z])`;
const DAY = "(?:3[01]|[12]\\d|0?[1-9])";
const ORDINAL = "(?:st|nd|rd|th)?\\b";
const YEAR = "(?: ?,? (?<year>\\d{4})\\b)";

const FORMS = [
  `(?<year>\\d{4})[-/](?<month>0[1-9]|1[0-2])[-/](?<day>${DAY})(?:T|\\b)`,
  `(?<day>1[3-9]|2\\d|3[01])[./](?<month>0?[1-9]|1[0-2])[./](?<year>\\d{4})\\b`,
  `(?<month>0?[1-9]|1[0-2])/(?<day>1[3-9]|2\\d|3[01])/(?<year>\\d{4})\\b`,
  `(?<day>${DAY})${ORDINAL} (?:of )?(?<month>${MONTH})${YEAR}?`,
  `(?<month>${MONTH}) (?:the )?(?<day>${DAY})${ORDINAL}(?![.,:]\\d{1,3}\\b)${YEAR}?`,
  `(?<month>${MONTH})${YEAR}`,
  "(?<hour>1[0-2]|0?[1-9])(?:[:.](?<minute>[0-5]\\d))? ?(?<half>[ap])(?:m\\b|\\.m\\b\\.?)",
  "(?<hour>2[0-3]|[01]?\\d):(?<minute>[0-5]\\d)\\b",
  "(?<named>noon|midday|midnight)\\b",
].map((form) => new RegExp(`\\b${form}`, "gi"));

/** Dates and times, in order. One such as 03/04/2025, whose day and month cannot be told apart, is left to the numbers. */
export function findDates(text: string): DateMention[] {
  if (!/\d|noon|midday|midnight/i.test(text)) return [];
  const matches = FORMS.flatMap((form) => [...text.matchAll(form)]).sort((a, b) => a.index - b.index);
  const found: DateMention[] = [];
  for (const { 0: written, index: start, groups = {} } of matches) {
    const isVerb = groups.month === "may" && !groups.year;
    if (!isVerb && start >= (found.at(-1)?.end ?? 0))
      found.push({ start, end: start + written.length, ...parts(groups) });
  }
  return found;
}

function parts({
  year,
  month = "",
  day,
  hour,
  minute,
  half,
  named,
}: Record<string, string | undefined>): Partial<DateMention> {
  if (named) return { time: 720, half: /night/i.test(named) ? "am" : "pm" };
  if (hour) {
    const time = (Number(hour) % 12 || 12) * 60 + Number(minute ?? 0);
    if (half) return { time, half: /p/i.test(half) ? "pm" : "am" };
    return { time, half: Number(hour) > 12 ? "pm" : hour.startsWith("0") ? "am" : undefined };
  }
  return {
    year: year ? Number(year) : undefined,
    month: MONTHS[Number(month) - 1] ?? MONTHS.find((name) => name.startsWith(month.slice(0, 3).toLowerCase())),
    day: day ? Number(day) : undefined,
  };
}
