import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Feedback, Reply } from "../../../src/contract/chat.js";
import { copyAnswer } from "../clipboard.js";
import type { Conversation } from "../conversation.js";
import type { Exchange } from "../storage.js";
import { Icon, IconButton } from "./icon.js";
import { ReasonForm } from "./reason-form.js";

const COPIED_MS = 2000;

interface ActionsProps {
  chat: Conversation;
  exchange: Exchange;
  reply: Reply;
  onRetry?(): void;
}

/** The row under an answer: what a reader can do with it, who wrote it, and whether it passed its check. */
export function Actions({ chat, exchange, reply, onRetry }: ActionsProps): VNode {
  const { strings } = chat.options;
  const [copied, setCopied] = useState(false);
  const [feedback, setFeedback] = useState<"asking" | "thanked">();
  const row = useRef<HTMLDivElement>(null);
  const engines: Record<string, string> = {
    local: strings.engineLocal,
    anthropic: strings.engineAnthropic,
    openai: strings.engineOpenai,
  };

  async function copy(): Promise<void> {
    if (!(await copyAnswer(reply))) return;
    chat.announce(strings.copied);
    setCopied(true);
    setTimeout(() => setCopied(false), COPIED_MS);
  }

  // A thumb counts at once, whether or not a reason follows.
  async function rate(rating: Feedback["rating"]): Promise<void> {
    if (await chat.rate(exchange, { rating })) setFeedback(rating === "down" ? "asking" : undefined);
  }

  async function finish(details?: Omit<Feedback, "rating">): Promise<void> {
    if (details && !(await chat.rate(exchange, { rating: "down", ...details }))) return;
    setFeedback(details && "thanked");
    row.current?.querySelector<HTMLElement>("[aria-pressed=true]")?.focus();
  }

  const thumb = (rating: Feedback["rating"], label: string): VNode => (
    <IconButton icon={rating} label={label} aria-pressed={exchange.rating === rating} onClick={() => rate(rating)} />
  );

  return (
    <>
      <div ref={row} class="actions">
        <IconButton icon={copied ? "tick" : "copy"} label={copied ? strings.copied : strings.copy} onClick={copy} />
        {onRetry && <IconButton icon="retry" label={strings.retry} onClick={onRetry} />}
        {thumb("up", strings.helpful)}
        {thumb("down", strings.unhelpful)}
        <p class="provenance">
          {exchange.check?.status === "supported" && (
            <span class="checked" title={strings.supportedDetail}>
              <Icon name="shield" />
              {strings.supported}
            </span>
          )}
          <span>{engines[reply.engine] ?? reply.engine}</span>
        </p>
      </div>
      {feedback === "asking" && <ReasonForm strings={strings} onDone={finish} />}
      {feedback === "thanked" && <p class="note">{strings.thanks}</p>}
    </>
  );
}
