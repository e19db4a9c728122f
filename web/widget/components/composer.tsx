import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Conversation } from "../conversation.js";
import { IconButton } from "./icon.js";

/** Safari ends a composition before it reports the Enter that confirmed it, and marks that key with this code. */
const IME_KEY_CODE = 229;

export function Composer({ chat }: { chat: Conversation }): VNode {
  const { strings } = chat.options;
  const input = useRef<HTMLTextAreaElement>(null);
  const { draft, running } = chat.state;

  useEffect(() => {
    const box = input.current;
    if (!box) return;
    box.style.height = "";
    if (draft) box.style.height = `${box.scrollHeight}px`;
  }, [draft]);

  function sendOnEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing || event.keyCode === IME_KEY_CODE) return;
    event.preventDefault();
    void chat.ask(chat.state.draft);
  }

  function sendOrStop(event: MouseEvent): void {
    // The second click of a double click would stop what the first one sent.
    if (event.detail > 1) return;
    if (running) chat.stop();
    else void chat.ask(draft);
  }

  return (
    <div class="composer">
      <textarea
        ref={input}
        rows={1}
        dir={draft ? "auto" : undefined}
        enterkeyhint="send"
        aria-label={strings.placeholder}
        placeholder={strings.placeholder}
        value={draft}
        onInput={(event) => chat.type(event.currentTarget.value)}
        onKeyDown={sendOnEnter}
      />
      <IconButton
        class="send"
        icon={running ? "stop" : "send"}
        label={running ? strings.stop : strings.send}
        aria-disabled={!running && !draft.trim()}
        onClick={sendOrStop}
      />
    </div>
  );
}
