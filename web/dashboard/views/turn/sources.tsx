import type { ComponentChildren, VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Passage } from "../../../../src/contract/passage.js";
import type { Claim } from "../../../../src/contract/score.js";
import type { Turn } from "../../../../src/contract/turn.js";
import { locate } from "../../../shared/locate.js";
import { plural } from "../../format.js";
import { Card, Empty } from "../../ui/layout.js";
import { Link } from "../../ui/link.js";
import { PassageItem } from "../../ui/passage.js";

export const quoteId = (claim: number): string => `quote-${claim}`;

interface Quote {
  context: number;
  quote: string;
  style: string;
  id?: string;
}

export function Sources({ turn, claims, chosen }: { turn: Turn; claims: Claim[]; chosen?: number }): VNode {
  useEffect(() => {
    if (chosen !== undefined) document.getElementById(quoteId(chosen))?.scrollIntoView({ block: "nearest" });
  }, [chosen]);

  // Where quotes overlap the first shows, so the chosen claim's leads.
  const judged = claims.flatMap(({ evidence, verdict }, index) =>
    evidence ? [{ ...evidence, id: quoteId(index), style: index === chosen ? `${verdict} chosen` : verdict }] : [],
  );
  const quotes: Quote[] = [
    ...judged.filter(({ id }) => id === quoteId(chosen ?? -1)),
    ...judged,
    ...turn.citations.map(({ context, quote }) => ({ context, quote, style: "cited" })),
  ];

  const sources = turn.contexts.map((passage, context) => ({
    passage,
    quotes: quotes.filter((quote) => quote.context === context),
    numbers: turn.citations.filter((citation) => citation.context === context).map(({ n }) => n),
  }));
  const used = sources.filter((source) => source.quotes.length > 0);
  const unused = sources.filter((source) => source.quotes.length === 0).map((source) => source.passage);

  const folded = (passages: Passage[], what: string, open = false): ComponentChildren =>
    passages.length > 0 && (
      <details open={open}>
        <summary>
          {plural(passages.length, "passage")} {what}
        </summary>
        <ol>
          {passages.map((passage) => (
            <PassageItem key={passage.id} passage={passage} collection={turn.collection} />
          ))}
        </ol>
      </details>
    );

  return (
    <Card title="Sources">
      {sources.length === 0 && (
        <Empty title="No passage was gathered">
          <Link to={{ view: "documents", collection: turn.collection, search: turn.question.slice(0, 200) }}>
            Try the question as a search
          </Link>{" "}
          to see what the documents hold now.
        </Empty>
      )}
      {used.length > 0 && (
        <ol>
          {used.map(({ passage, quotes, numbers }) => (
            <PassageItem
              key={passage.id}
              passage={passage}
              collection={turn.collection}
              marker={numbers.map((n) => (
                <span key={n} class="marker">
                  {n}
                </span>
              ))}
              draw={(text) => highlighted(text, quotes)}
            />
          ))}
        </ol>
      )}
      {folded(unused, "gathered but not cited")}
      {folded(turn.dropped, "cut by the context budget")}
    </Card>
  );
}

function highlighted(text: string, quotes: Quote[]): ComponentChildren {
  const spans = quotes.flatMap((quote) => {
    const at = text.indexOf(quote.quote);
    const [start, end] = at >= 0 ? [at, at + quote.quote.length] : (locate(text, quote.quote) ?? [0, 0]);
    return end > start ? [{ ...quote, start, end }] : [];
  });
  const cuts = [...new Set([0, ...spans.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
  return cuts.map((cut, place) => {
    const piece = text.slice(cut, cuts[place + 1]);
    const span = spans.find(({ start, end }) => start <= cut && cut < end);
    if (!span) return piece;
    return (
      <mark key={cut} id={cut === span.start ? span.id : undefined} class={`quote ${span.style}`}>
        {piece}
      </mark>
    );
  });
}
