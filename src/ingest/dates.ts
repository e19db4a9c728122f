const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ](\d\d:\d\d[\d:.]*) ?(Z|UTC|[+-]\d\d:?\d\d)?)?$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;
const SPELLED = /^(?:(\d\d?)[ -]([a-z]{3})[a-z]*\.?|([a-z]{3})[a-z]*\.? (\d\d?)),?[ -](\d{4})$/i;
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** Reads only forms that mean one day everywhere, which 01/02/2025 does not. A time with no zone is in UTC. */
export function isoDate(text: string): string | undefined {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) {
    const [, year, month, dayOfMonth, time, zone = "Z"] = yearFirst;
    const day = isoDay(Number(year), Number(month), Number(dayOfMonth));
    return day && time ? (new Date(`${day}T${time}${zone.replace("UTC", "Z")}`).toJSON() ?? undefined) : day;
  }
  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) {
    const [first, second, year] = [Number(yearLast[1]), Number(yearLast[3]), Number(yearLast[4])];
    const [dayFirst, monthFirst] = [isoDay(year, second, first), isoDay(year, first, second)];
    if (yearLast[2] === "." || first === second) return dayFirst;
    return dayFirst && monthFirst ? undefined : (dayFirst ?? monthFirst);
  }
  const spelled = SPELLED.exec(text);
  if (!spelled) return undefined;
  const month = MONTHS.indexOf((spelled[2] ?? spelled[3] ?? "").toLowerCase()) + 1;
  return isoDay(Number(spelled[5]), month, Number(spelled[1] ?? spelled[4]));
}

function isoDay(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 ? date.toISOString().slice(0, 10) : undefined;
}
