import type { VNode } from "preact";
import type { Retrieval } from "../../../../src/contract/passage.js";
import type { Turn } from "../../../../src/contract/turn.js";
import { NONE, words } from "../../format.js";
import { documentName } from "../../labels.js";
import { Card } from "../../ui/layout.js";
import { Badge } from "../../ui/marks.js";
import { type Column, Table } from "../../ui/table.js";

type Hit = Retrieval["stages"][number]["hits"][number];

/** From each stage, so that what a later one pushed out still shows. */
const BEST = 5;

export function Retrievals(turn: Turn): VNode | null {
  if (turn.retrievals.length === 0) return null;
  const reranked = turn.retrievals.some(({ stages }) => stages.some(({ name }) => name === "reranked"));
  const note = reranked
    ? "Each passage's rank before and after reranking"
    : "Each passage's rank at each stage. No reranker ran; COHERE_API_KEY adds one.";
  return (
    <Card title="Retrieval" note={note}>
      {turn.retrievals.map((retrieval, place) => (
        <details key={place} open={place === 0}>
          <summary>
            <bdi>{retrieval.query}</bdi>
          </summary>
          <Ranks retrieval={retrieval} turn={turn} />
        </details>
      ))}
    </Card>
  );
}

function Ranks({ retrieval: { query, stages }, turn }: { retrieval: Retrieval; turn: Turn }): VNode {
  const best = stages.toReversed().flatMap(({ hits }) => hits.slice(0, BEST));
  const rows = [...new Map(best.map((hit) => [hit.id, hit])).values()];
  if (rows.length === 0) return <p class="muted">This search found nothing.</p>;

  const rankIn = (stage: number, { id }: Hit): number =>
    (stages[stage]?.hits.findIndex((hit) => hit.id === id) ?? -1) + 1;
  const rankColumn = ({ name }: { name: string }, stage: number): Column<Hit> => ({
    title: words(name),
    class: stage < stages.length - 2 ? "number wide" : "number",
    cell(hit): VNode {
      const [rank, before] = [rankIn(stage, hit), rankIn(stage - 1, hit)];
      // Keyword and dense search run side by side, so neither moves the other's ranks.
      const moved = rank && before && name !== "dense" && name !== "fused" ? before - rank : 0;
      return (
        <>
          {moved !== 0 && <span class={moved > 0 ? "move up" : "move"}>{moved > 0 ? `↑${moved}` : `↓${-moved}`}</span>}
          {rank || NONE}
        </>
      );
    },
  });
  const passageColumn: Column<Hit> = {
    title: "Passage",
    class: "main",
    cell: (hit) => (
      <>
        {documentName(hit)}{" "}
        <span class="muted">
          {[...turn.contexts, ...turn.dropped]
            .find(({ id }) => id === hit.id)
            ?.section?.split(" > ")
            .at(-1)}
        </span>{" "}
        {turn.citations.some(({ context }) => turn.contexts[context]?.id === hit.id) && (
          <Badge tone="accent">Cited</Badge>
        )}
        {turn.dropped.some(({ id }) => id === hit.id) && <Badge tone="warn">Cut</Badge>}
      </>
    ),
  };
  return (
    <Table label={query} rows={rows} keyOf={(hit) => hit.id} columns={[passageColumn, ...stages.map(rankColumn)]} />
  );
}
