import type { VNode } from "preact";

const PATHS = {
  overview: "M2.5 13.5h11M2.5 10l3.5-4 3 2.5L13.5 3",
  turns: "M2.5 3h11v8H7l-3 2.5V11H2.5z",
  gaps: "M8 14A6 6 0 1 0 8 2a6 6 0 0 0 0 12zM6.3 6.5A1.7 1.7 0 1 1 8 8.3V9M8 11.2v.1",
  documents: "M3.5 2h6l3 3v9h-9zM9 2v3.5h3.5M6 8.5h4M6 11h4",
  runs: "M2.5 4.5l1.2 1.2L6 3.2M2.5 11l1.2 1.2L6 9.7M8.5 4.5h5M8.5 11h5",
  alerts: "M4 11V7a4 4 0 0 1 8 0v4l1 1H3zM7 14h2",
  up: "M5.5 7.5v6h-3v-6zM5.5 7.5L8 2.5c1.5 0 1.8 1.2 1.3 4h4.2l-1 7h-7",
  down: "M5.5 8.5v-6h-3v6zM5.5 8.5L8 13.5c1.5 0 1.8-1.2 1.3-4h4.2l-1-7h-7",
  check: "M3 8.5l3.2 3L13 4.5",
  cross: "M4 4l8 8M12 4l-8 8",
  back: "M9.5 3.5L5 8l4.5 4.5",
  plus: "M8 3v10M3 8h10",
  again: "M13 8a5 5 0 1 1-1.7-3.8M12 1.8v2.9H9.1",
  upload: "M8 10.5v-8M5 5.5l3-3 3 3M2.5 10.5v3h11v-3",
  search: "M7 11.5a4.5 4.5 0 1 0 0-9 4.5 4.5 0 0 0 0 9zM10.3 10.3l3.2 3.2",
};
export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
