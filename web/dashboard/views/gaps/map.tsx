import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { CorpusMap } from "../../../../src/contract/monitor.js";
import { hrefOf } from "../../data/address.js";
import { type Params, withQuery } from "../../data/api.js";
import { useResource } from "../../data/use-resource.js";
import { plural, score } from "../../format.js";
import { Card, Empty } from "../../ui/layout.js";
import { follow, Link } from "../../ui/link.js";
import { Legend } from "../../ui/marks.js";
import { Loaded, Waiting } from "../../ui/states.js";

const RETRY_MS = 1000;
const BANDS = [
  { from: 0.8, colour: "teal", label: "Question scored 0.8 or more" },
  { from: 0.5, colour: "amber", label: "0.5 to 0.8" },
  { from: 0, colour: "bad", label: "Under 0.5" },
];
const UNSCORED = { colour: "plain", label: "Not scored" };
const PASSAGE = { colour: "faint", label: "Passage" };

export function MapCard({ filters }: { filters: Params }): VNode {
  const resource = useResource<CorpusMap>(withQuery("monitor/map", filters));
  const map = resource.data;
  useEffect(() => {
    if (map?.status !== "computing") return;
    const timer = setTimeout(resource.reload, RETRY_MS);
    return () => clearTimeout(timer);
  }, [map]);

  const ready = map?.status === "ready" && map;
  const note =
    ready &&
    `${plural(ready.questions.length, "question")} and ${plural(ready.passages.length, "passage")} of “${ready.collection}”, ` +
      `placed by ${ready.basis === "terms" ? "the words that they share" : "their embeddings"}. ` +
      "Red far from any passage marks a gap.";
  return (
    <Card title="Map" note={note} aside={ready && <Legend entries={[PASSAGE, ...BANDS, UNSCORED]} />}>
      <Loaded from={resource}>
        {(loaded) =>
          ({
            ready: <Scatter map={loaded} />,
            computing: <Waiting>Laying out the map…</Waiting>,
            failed: <p class="notice bad">The map could not be made, and will be tried again. {loaded.error}</p>,
            too_small: (
              <Empty title="Too little to map">
                It takes ten passages and questions. <Link to={{ view: "documents" }}>Add documents</Link> or ask more.
              </Empty>
            ),
          })[loaded.status]
        }
      </Loaded>
    </Card>
  );
}

interface Dot {
  x: number;
  y: number;
  label: string;
  detail: string;
  style: string;
  radius: number;
  to: Params;
}

function dotsOf({ passages, questions, collection }: CorpusMap): Dot[] {
  // The worst are drawn last, on top.
  const bestFirst = questions.toSorted((a, b) => (b.score ?? 2) - (a.score ?? 2));
  return [
    ...passages.map(({ documentId, ...point }) => ({
      ...point,
      detail: PASSAGE.label,
      style: PASSAGE.colour,
      radius: 3,
      to: { view: "documents", collection, id: documentId },
    })),
    ...bestFirst.map(({ turnId, score: value, ...point }) => ({
      ...point,
      detail: `Question, lowest score ${score(value)}`,
      style: `question ${(BANDS.find(({ from }) => value !== null && value >= from) ?? UNSCORED).colour}`,
      radius: 4.5,
      to: { view: "turns", id: turnId },
    })),
  ];
}

function Scatter({ map }: { map: CorpusMap }): VNode {
  const [pointed, setPointed] = useState<Dot>();
  const circles = useMemo(
    () =>
      dotsOf(map).map((dot, place) => (
        // The lists above lead to the same turns and documents, so the keyboard is spared these stops.
        <a key={place} href={hrefOf(dot.to)} tabindex={-1} aria-label={dot.label} onClick={follow}>
          <circle
            class={dot.style}
            cx={`${dot.x * 100}%`}
            cy={`${dot.y * 100}%`}
            r={dot.radius}
            onPointerEnter={() => setPointed(dot)}
            onPointerLeave={() => setPointed(undefined)}
          />
        </a>
      )),
    [map],
  );
  return (
    <div class="map">
      <svg aria-hidden="true">{circles}</svg>
      {pointed && (
        <div class={pointed.x > 0.5 ? "tooltip left" : "tooltip right"}>
          <p class="note">{pointed.detail}</p>
          <p dir="auto">{pointed.label}</p>
        </div>
      )}
    </div>
  );
}
