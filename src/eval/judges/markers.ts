import type { Sample } from "../sample.js";

/** The index of the passage that [n] cites. With no list of citations, it is the nth passage. */
export function contextOfMarker({ citations, contexts }: Sample, marker: number): number | undefined {
  const index = citations?.length ? citations.find(({ n }) => n === marker)?.context : marker - 1;
  return index !== undefined && contexts[index] ? index : undefined;
}
