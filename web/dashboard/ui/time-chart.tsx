import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import { cell } from "../data/cell.js";
import { dateTime } from "../format.js";

export interface Series {
  label: string;
  /** The name of a colour in styles/theme.css. */
  colour: string;
  values: (number | null)[];
  shape?: "line" | "bars" | "threshold";
}

interface Props {
  label: string;
  times: number[];
  series: Series[];
  format(value: number | null | undefined): string;
  height: number;
  /** The top of the scale, where the data does not decide it. */
  max?: number;
}

// A canvas does not follow the style sheet, so it is drawn again when the colour scheme changes.
const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const dark = cell(darkScheme.matches);
darkScheme.addEventListener("change", () => dark.set(darkScheme.matches));

export function TimeChart(props: Props): VNode {
  const { label, times, series, format, height } = props;
  const host = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const [pointed, setPointed] = useState<number | null>(null);
  const data: uPlot.AlignedData = [times, ...series.map(({ values }) => values)];

  useLayoutEffect(() => {
    const element = host.current;
    if (!element) return;
    const chart = new uPlot(chartOptions(props, element, setPointed), data, element);
    const observer = new ResizeObserver(() => chart.setSize({ width: element.clientWidth, height }));
    observer.observe(element);
    plot.current = chart;
    return () => {
      observer.disconnect();
      chart.destroy();
    };
  }, [dark.use(), series.map((line) => line.label + line.colour).join()]);
  useLayoutEffect(() => plot.current?.setData(data), [times]);

  return (
    <div class="chart">
      <div ref={host} role="img" aria-label={label} />
      {pointed !== null && (
        <div class={pointed > times.length / 2 ? "tooltip left" : "tooltip right"}>
          <p class="note">{dateTime(times[pointed] ?? 0)}</p>
          {series.map((line) => (
            <p key={line.label}>
              <span class={`swatch ${line.colour}`} />
              {line.label}
              <b>{format(line.values[pointed])}</b>
            </p>
          ))}
        </div>
      )}
    </div>
  );
}

function chartOptions(props: Props, element: HTMLElement, onPoint: (index: number | null) => void): uPlot.Options {
  const style = getComputedStyle(element);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  const axis = { stroke: colour("muted"), font: `11px ${style.fontFamily}`, ticks: { show: false }, gap: 6 };
  return {
    width: element.clientWidth,
    height: props.height,
    ms: 1,
    padding: [8, 22, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false }, points: { show: false } },
    scales: {
      // Half a bucket on either side, or the first and last bars would be cut.
      x: {
        range: ({ data: [times] }, first, last) => {
          const half = (last - first) / (times.length - 1) / 2;
          return [first - half, last + half];
        },
      },
      y: { range: (_, _low, high) => [0, props.max ?? Math.max(high * 1.1, 2)] },
    },
    axes: [
      { ...axis, size: 24, space: 72, grid: { show: false }, values: (_, ticks) => timeLabels(ticks) },
      {
        ...axis,
        size: props.max ? 34 : 48,
        space: 32,
        incrs: props.max ? [props.max / 2] : WHOLE_STEPS,
        grid: { stroke: colour("line"), width: 1 },
        values: (_, ticks) => ticks.map(props.format),
      },
    ],
    series: [{}, ...props.series.map((line) => seriesOptions(line, colour(line.colour)))],
    hooks: { setCursor: [(chart) => onPoint(chart.cursor.idx ?? null)] },
  };
}

const FEW_POINTS = 16;
const WHOLE_STEPS = Array.from({ length: 10 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();

function seriesOptions({ shape }: Series, stroke: string): uPlot.Series {
  if (shape === "threshold") return { stroke, width: 1, dash: [4, 4], points: { show: false } };
  if (shape === "bars") {
    return { fill: stroke, width: 0, paths: uPlot.paths.bars?.({ size: [0.7, 24] }), points: { show: false } };
  }
  const points = {
    // A line needs two values, and with only a few it should be plain where they lie.
    show: (chart: uPlot, series: number) => [...(chart.data[series] ?? [])].filter(Number.isFinite).length < FEW_POINTS,
    size: 5,
    width: 0,
    fill: stroke,
  };
  return { stroke, width: 1.75, spanGaps: true, points };
}

function timeLabels(ticks: number[]): string[] {
  return ticks.map((tick) => {
    const time = new Date(tick);
    const midnight = time.getHours() === 0 && time.getMinutes() === 0;
    return time.toLocaleString(undefined, midnight ? { day: "numeric", month: "short" } : { timeStyle: "short" });
  });
}
