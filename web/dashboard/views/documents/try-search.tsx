import type { VNode } from "preact";
import type { Passage } from "../../../../src/contract/passage.js";
import { address } from "../../data/address.js";
import { useResource } from "../../data/use-resource.js";
import { score } from "../../format.js";
import { SearchBox } from "../../ui/controls.js";
import { Card, Empty } from "../../ui/layout.js";
import { PassageItem } from "../../ui/passage.js";
import { Loaded } from "../../ui/states.js";

export function TrySearch({ collection }: { collection: string }): VNode {
  const query = address.use().search?.trim();
  return (
    <Card title="Try a search" note="One retrieval pass, over restricted documents too">
      <SearchBox param="search" label="Search the documents' text" />
      {query && <Hits query={query} collection={collection} />}
    </Card>
  );
}

function Hits({ query, collection }: { query: string; collection: string }): VNode {
  // A search may cost money, so it is not repeated as the store changes.
  const result = useResource<{ hits: Passage[]; degraded: string[] }>("search", {
    body: { query, collection, k: 6 },
    live: () => false,
  });
  return (
    <Loaded from={result}>
      {({ hits, degraded }) => (
        <>
          {degraded.length > 0 && <p class="notice warn">Search ran without a service. {degraded.join("; ")}</p>}
          {hits.length === 0 && <Empty title="Nothing found">Try other words, or upload a page that covers it.</Empty>}
          <ol>
            {hits.map((hit, place) => (
              <PassageItem
                key={hit.id}
                passage={hit}
                collection={collection}
                marker={<span class="marker">{place + 1}</span>}
                note={`Score ${score(hit.score)}`}
              />
            ))}
          </ol>
        </>
      )}
    </Loaded>
  );
}
