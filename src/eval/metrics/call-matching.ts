import type { SampleToolCall } from "../sample.js";

/** JSON with sorted keys, so that equal values are equal strings at any depth. The order of a list counts. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    typeof item === "object" && item !== null && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}

export function signature({ name, args }: SampleToolCall): string {
  return canonical([name, args]);
}

interface Call {
  name: string;
  args: Map<string, string>;
}

function comparable({ name, args }: SampleToolCall): Call {
  const given = Object.entries(args).filter(([, value]) => value !== undefined);
  return { name, args: new Map(given.map(([key, value]) => [key, canonical(value)])) };
}

/** For calls to one tool, the share of all their arguments on which they agree. */
function likeness(a: Call, b: Call): number {
  if (a.name !== b.name) return 0;
  const keys = [...new Set([...a.args.keys(), ...b.args.keys()])];
  return keys.length === 0 ? 1 : keys.filter((key) => a.args.get(key) === b.args.get(key)).length / keys.length;
}

/** Pairs the calls one to one, the most alike first, and gives each pair's likeness. */
export function matchInAnyOrder(made: SampleToolCall[], expected: SampleToolCall[]): number[] {
  // Sorting settles ties, so that the order of the calls cannot change the result.
  const sorted = (calls: SampleToolCall[]): Call[] =>
    calls.toSorted((a, b) => (signature(a) < signature(b) ? -1 : 1)).map(comparable);
  const references = sorted(expected);
  const pairs = sorted(made)
    .flatMap((call) => references.map((reference) => ({ call, reference, credit: likeness(call, reference) })))
    .filter(({ credit }) => credit > 0)
    .sort((a, b) => b.credit - a.credit);
  const taken = new Set<Call>();
  return pairs.flatMap(({ call, reference, credit }) => {
    if (taken.has(call) || taken.has(reference)) return [];
    taken.add(call).add(reference);
    return [credit];
  });
}

/** The greatest total likeness of pairs that keep both orders: a weighted longest common subsequence. */
export function matchInOrder(made: SampleToolCall[], expected: SampleToolCall[]): number {
  const references = expected.map(comparable);
  let best: number[] = [];
  for (const call of made.map(comparable)) {
    const next = [0];
    for (const [i, reference] of references.entries()) {
      next.push(Math.max(next[i] ?? 0, best[i + 1] ?? 0, (best[i] ?? 0) + likeness(call, reference)));
    }
    best = next;
  }
  return best.at(-1) ?? 0;
}
