import type { RefObject, VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Conversation } from "../conversation.js";
import { IconButton } from "./icon.js";

/** Safari ends a composition before it reports the Enter that confirmed it, and marks that key with this code. */
const IME_KEY_CODE = 229;

export function Composer({ chat, input }: { chat: Conversation; input: RefObject<HTMLTextAreaElement | null> }): VNode {
  const { strings, layout } = chat.options;
  const { draft, running } = chat.state;

  useLayoutEffect(() => {
    const box = input.current;
    if (!box) return;
    box.style.height = "";
    if (draft && box.scrollHeight) box.style.height = `${box.scrollHeight}px`;
  });
  useLayoutEffect(() => {
    if (layout === "page") input.current?.focus();
  }, [layout, input]);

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
        dir="auto"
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
