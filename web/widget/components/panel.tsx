import type { VNode } from "preact";
import { useCallback, useRef, useState } from "preact/hooks";
import type { Conversation } from "../conversation.js";
import { Composer } from "./composer.js";
import { ExchangeView } from "./exchange.js";
import { Icon, IconButton } from "./icon.js";
import { type Citing, type OpenSource, SourceCard } from "./sources.js";
import { Thread } from "./thread.js";
import { Welcome } from "./welcome.js";

/** Goes to the text box, but on a touch screen to the thread: the keyboard would cover what there is to read. */
export function focusPanel(panel?: Element | null): void {
  panel
    ?.querySelector<HTMLElement>(matchMedia("(pointer: coarse)").matches ? ".thread" : ".composer textarea")
    ?.focus();
}

export function Panel({ chat, onClose }: { chat: Conversation; onClose?(): void }): VNode {
  const { strings } = chat.options;
  const { exchanges, running, notice, announcement } = chat.state;
  const dock = useRef<HTMLDivElement>(null);
  const [opened, setOpened] = useState<OpenSource>();
  const latest = exchanges.at(-1)?.id;
  const cite = useCallback<Citing["onCite"]>((citation, opener) => setOpened({ citation, opener, latest }), [latest]);
  // A quote goes when its answer does, and makes way for the next answer.
  const source = opened?.latest === latest ? opened : undefined;
  const Title = onClose ? "h2" : "h1";

  /** For buttons that vanish when pressed, and would take the focus with them. */
  function thenType<Args extends unknown[]>(action: (...args: Args) => unknown): (...args: Args) => void {
    return (...args) => {
      action(...args);
      focusPanel(dock.current?.parentElement);
    };
  }

  function closeSource(): void {
    source?.opener.focus();
    setOpened(undefined);
  }

  return (
    <>
      <div class="header">
        <span class="logo">
          <Icon name="logo" />
        </span>
        <Title>{strings.title}</Title>
        {exchanges.length > 0 && (
          <IconButton icon="compose" label={strings.newChat} onClick={thenType(() => chat.startOver())} />
        )}
        {onClose && <IconButton icon="close" label={strings.close} onClick={onClose} />}
      </div>

      <Thread label={strings.conversation} latest={latest}>
        {exchanges.length === 0 && (
          <Welcome options={chat.options} onAsk={thenType((text: string) => chat.ask(text))} />
        )}
        {exchanges.map((exchange) => {
          const last = exchange.id === latest;
          return (
            <ExchangeView
              key={exchange.id}
              chat={chat}
              exchange={exchange}
              running={last && Boolean(running)}
              shown={source?.citation}
              onCite={cite}
              onRetry={last ? thenType(() => chat.ask(exchange.question, exchange)) : undefined}
            />
          );
        })}
      </Thread>

      <div ref={dock} class="dock">
        {source && <SourceCard source={source} options={chat.options} onClose={closeSource} />}
        {notice && (
          <div class="notice">
            <Icon name="warning" />
            <p role="alert">{notice.text}</p>
            {notice.retry && (
              <button type="button" onClick={thenType(notice.retry)}>
                {strings.retry}
              </button>
            )}
          </div>
        )}
        <Composer chat={chat} />
        <p class="footer">{strings.footer}</p>
      </div>
      <p class="unseen" role="status">
        {announcement}
      </p>
    </>
  );
}
