import type { VNode } from "preact";
import { percent, score } from "../../format.js";
import type { Measure, Side } from "./measures.js";

const BINS = 10;
/** Of a bin's width; the rest parts it from the next. */
const FILLED = 0.8;

export function Distributions({ measures, sides }: { measures: Measure[]; sides: Side[] }): VNode {
  return (
    <div class="distributions">
      {measures.map((measure) => (
        <Histogram key={measure.name} {...measure} sides={sides} />
      ))}
    </div>
  );
}

function Histogram({ name, values, sides }: Measure & { sides: Side[] }): VNode {
  const shares = values.map(sharesByBin);
  const tallest = Math.max(...shares.flat());
  const width = FILLED / sides.length;
  return (
    <figure>
      <figcaption>{name}</figcaption>
      <svg viewBox={`0 0 ${BINS} ${tallest}`} preserveAspectRatio="none" role="img" aria-label={`Histogram of ${name}`}>
        {sides.map(({ label, colour }, side) =>
          shares[side]?.map((share, bin) => (
            <rect
              key={bin}
              class={colour}
              x={bin + (1 - FILLED) / 2 + side * width}
              y={tallest - share}
              width={width}
              height={share}
            >
              <title>{`${label}: ${percent(share)} from ${score(bin / BINS)} to ${score((bin + 1) / BINS)}`}</title>
            </rect>
          )),
        )}
      </svg>
      <p class="note">
        <span>0</span>
        <span>1</span>
      </p>
    </figure>
  );
}

function sharesByBin(values: number[]): number[] {
  const bins = values.map((value) => Math.min(BINS - 1, Math.floor(value * BINS)));
  return Array.from({ length: BINS }, (_, bin) => bins.filter((other) => other === bin).length / values.length);
}
