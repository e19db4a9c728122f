import { seededRandom } from "../../src/common/seeded-random.js";
import { findBreach, hasRecovered } from "../../src/monitor/alerts/detect.js";
import { loadRules } from "../../src/monitor/alerts/rules.js";

export const rules = (await loadRules(undefined, [])).filter(({ signal }) => signal === "faithfulness");
export const seriesOf = (newestFirst: number[], signal = "faithfulness") => ({
  signal,
  points: newestFirst.map((value) => ({ at: 0, value })),
});

/** Plays turns, by default of three to eight claims, through the default rules, checking after each. Gives the turns at which one fired. */
export function simulate(seed: number, phases: { turns: number; mean: number }[], [fewest, most] = [3, 8]) {
  const random = seededRandom(seed);
  const series = seriesOf([]);
  const firing = new Map<object, number>();
  const fired: number[] = [];
  for (const [turn, mean] of phases.flatMap(({ turns, mean }) => Array<number>(turns).fill(mean)).entries()) {
    const claims = Array.from({ length: fewest + Math.floor(random() * (most - fewest + 1)) }, () => random() < mean);
    series.points.unshift({ at: 0, value: claims.filter(Boolean).length / claims.length });
    series.points.splice(1500);
    for (const rule of rules) {
      const bound = firing.get(rule);
      const breach = bound === undefined && findBreach(rule, series, 0);
      if (bound !== undefined && hasRecovered(rule, series, bound, 0)) firing.delete(rule);
      if (!breach) continue;
      firing.set(rule, breach.bound);
      fired.push(turn);
    }
  }
  return { fired, stillFiring: firing.size };
}
