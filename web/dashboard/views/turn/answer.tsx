import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Claim } from "../../../../src/contract/score.js";
import type { Turn } from "../../../../src/contract/turn.js";
import { Markdown } from "../../../shared/markdown.js";
import { plural, words } from "../../format.js";
import { Card } from "../../ui/layout.js";
import { Badge, type Tone } from "../../ui/marks.js";
import { quoteId, Sources } from "./sources.js";

/** Worst first. */
const VERDICTS: Claim["verdict"][] = ["contradicted", "unsupported", "supported"];
const TONES: Record<Claim["verdict"], Tone> = { contradicted: "bad", unsupported: "warn", supported: "good" };

/** The answer beside its sources: choosing a claim lights up its quote.  */
export function AnswerWithSources({ turn }: { turn: Turn }): VNode {
  const [chosen, setChosen] = useState<number>();
  const { faithfulness } = turn.evaluation.scores;
  const claims = (faithfulness?.status === "scored" && faithfulness.claims) || [];

  function claimLink(claim: Claim, text: ComponentChildren): VNode {
    const index = claims.indexOf(claim);
    const style = `claim ${claim.verdict} ${index === chosen ? "chosen" : ""}`;
    if (!claim.evidence) {
      return (
        <mark class={style} title={`${words(claim.verdict)}, with no quote`}>
          {text}
        </mark>
      );
    }
    function choose(event: Event): void {
      event.preventDefault();
      setChosen(index);
    }
    return (
      <a class={style} href={`#${quoteId(index)}`} title={`${words(claim.verdict)}: show the quote`} onClick={choose}>
        {text}
      </a>
    );
  }

  // A sentence that holds several claims takes the colour of the worst.
  const highlights = VERDICTS.flatMap((verdict) => claims.filter((claim) => claim.verdict === verdict)).map(
    (claim) => ({
      text: claim.sentence ?? claim.text,
      wrap: (run: ComponentChildren) => claimLink(claim, run),
    }),
  );

  return (
    <div class="columns">
      <Card title="Answer" aside={<VerdictCounts claims={claims} />}>
        {turn.standaloneQuestion && turn.standaloneQuestion !== turn.question && (
          <p class="note">Understood as: {turn.standaloneQuestion}</p>
        )}
        {turn.answer ? (
          <Markdown text={turn.answer} highlights={highlights} marker={(n) => <span class="marker">{n}</span>} />
        ) : (
          <p class="muted">The turn ended before any answer was written.</p>
        )}
        {claims.length > 0 && (
          <details open={claims.some(({ verdict }) => verdict !== "supported")}>
            <summary>{plural(claims.length, "claim")}, as the judge read them</summary>
            <ul class="claims">
              {claims.map((claim, index) => (
                <li key={index}>
                  <Badge tone={TONES[claim.verdict]}>{words(claim.verdict)}</Badge>
                  <p dir="auto">{claimLink(claim, claim.text.replaceAll("**", ""))}</p>
                </li>
              ))}
            </ul>
          </details>
        )}
      </Card>

      <Sources turn={turn} claims={claims} chosen={chosen} />
    </div>
  );
}

function VerdictCounts({ claims }: { claims: Claim[] }): VNode {
  return (
    <span class="badges">
      {VERDICTS.map((verdict) => {
        const { length } = claims.filter((claim) => claim.verdict === verdict);
        return (
          length > 0 && (
            <Badge key={verdict} tone={TONES[verdict]}>
              {length} {verdict}
            </Badge>
          )
        );
      })}
    </span>
  );
}
