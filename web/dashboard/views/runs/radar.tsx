import type { VNode } from "preact";
import { mean } from "../../../../src/common/arithmetic.js";
import type { Measure, Side } from "./measures.js";

const RADIUS = 120;
const RINGS = [0.25, 0.5, 0.75, 1];

export function Radar({ measures, sides }: { measures: Measure[]; sides: Side[] }): VNode {
  function point(axis: number, value: number): [x: number, y: number] {
    const angle = (2 * Math.PI * axis) / measures.length;
    return [Math.sin(angle) * value * RADIUS, -Math.cos(angle) * value * RADIUS];
  }
  const outline = (valueOn: (measure: Measure) => number): string =>
    measures.map((measure, axis) => point(axis, valueOn(measure))).join(" ");

  return (
    <svg class="radar" viewBox="-250 -152 500 304" role="img" aria-label="Radar chart of the means in the table">
      {RINGS.map((ring) => (
        <polygon key={ring} class="web" points={outline(() => ring)} />
      ))}
      {measures.map(({ name }, axis) => {
        const [x, y] = point(axis, 1.12);
        return (
          <g key={name}>
            <path class="web" d={`M0,0L${point(axis, 1)}`} />
            <text x={x} y={y + 4} text-anchor={Math.abs(x) < 1 ? "middle" : x > 0 ? "start" : "end"}>
              {name}
            </text>
          </g>
        );
      })}
      {sides.map(({ label, colour }, side) => (
        <polygon
          key={label}
          class={`shape ${colour}`}
          points={outline(({ values }) => mean(values[side] ?? []) ?? 0)}
        />
      ))}
    </svg>
  );
}
