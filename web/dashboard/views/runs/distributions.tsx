import type { VNode } from "preact";
import { plural, score } from "../../format.js";
import type { Measure, Side } from "./measures.js";

const BINS = 10;
/** Of a bin's width; the rest parts it from the next. */
const FILLED = 0.8;

export function Distributions({ measures, sides }: { measures: Measure[]; sides: Side[] }): VNode {
  const width = FILLED / sides.length;
  const bars = ({ label, colour }: Side, side: number, values: number[] = []): VNode[] =>
    Array.from({ length: BINS }, (_, bin) => {
      const cases = values.filter((value) => Math.min(BINS - 1, Math.floor(value * BINS)) === bin).length;
      const height = cases / values.length;
      return (
        <rect
          key={bin}
          class={colour}
          x={bin + (1 - FILLED) / 2 + side * width}
          y={1 - height}
          width={width}
          height={height}
        >
          <title>{`${label}: ${plural(cases, "case")} from ${score(bin / BINS)} to ${score((bin + 1) / BINS)}`}</title>
        </rect>
      );
    });
  return (
    <div class="distributions">
      {measures.map(({ name, values }) => (
        <figure key={name}>
          <figcaption>{name}</figcaption>
          <svg viewBox={`0 0 ${BINS} 1`} preserveAspectRatio="none" role="img" aria-label={`Histogram of ${name}`}>
            {sides.map((side, place) => bars(side, place, values[place]))}
          </svg>
          <p class="note">
            <span>0</span>
            <span>1</span>
          </p>
        </figure>
      ))}
    </div>
  );
}
