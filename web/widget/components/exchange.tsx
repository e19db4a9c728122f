import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Markdown } from "../../shared/markdown.js";
import type { Conversation } from "../conversation.js";
import type { Exchange } from "../storage.js";
import { Actions } from "./actions.js";
import { Icon, IconButton } from "./icon.js";
import { Research } from "./research.js";
import { type Citing, Marker, SourceList } from "./sources.js";

interface ExchangeProps extends Citing {
  chat: Conversation;
  exchange: Exchange;
  running: boolean;
  /** Given for the last exchange alone. */
  onRetry?(): void;
}

export function ExchangeView({ chat, exchange, running, shown, onCite, onRetry }: ExchangeProps): VNode {
  const { strings } = chat.options;
  const { question, steps, text, reply, check } = exchange;

  // Every keystroke renders the thread, and must not parse every answer again.
  const answer = useMemo(() => {
    function marker(n: number): ComponentChildren {
      // Citations come with the whole reply. Until then a marker only keeps its place.
      if (!reply) return <span class="marker">{n}</span>;
      const citation = reply.citations.find((each) => each.n === n);
      return citation && <Marker citation={citation} strings={strings} shown={shown} onCite={onCite} />;
    }
    const wrap = (run: ComponentChildren): VNode => <mark title={strings.unsupported}>{run}</mark>;
    const highlights = check?.unsupported.map((sentence) => ({ text: sentence, wrap }));
    return <Markdown text={text} marker={marker} highlights={highlights} />;
  }, [text, reply, check, shown, strings, onCite]);

  return (
    <article class="exchange" aria-busy={running}>
      <p class="question" dir="auto">
        {question}
      </p>
      <Research steps={steps} live={running && !text} strings={strings} />
      {text && <div class="answer">{answer}</div>}
      {reply?.outcome === "partial" && <p class="note">{strings.partial}</p>}
      {check?.status === "flagged" && (
        <p class="note flagged">
          <Icon name="warning" />
          {strings.flagged}
          <span class="unseen">{check.unsupported.join(" ")}</span>
        </p>
      )}
      {reply && reply.citations.length > 0 && (
        <SourceList citations={reply.citations} strings={strings} onCite={onCite} />
      )}
      {reply && <Actions chat={chat} exchange={exchange} reply={reply} onRetry={onRetry} />}
      {!reply && !running && (
        <p class="note">
          {strings.stopped}
          {onRetry && <IconButton icon="retry" label={strings.retry} onClick={onRetry} />}
        </p>
      )}
    </article>
  );
}
