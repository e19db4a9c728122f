import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Conversation } from "../conversation.js";
import { IconButton } from "./icon.js";
import { focusPanel, Panel } from "./panel.js";

/** Where the panel fills the screen. It matches the query in panel.css. */
const SMALL_SCREEN = "(max-width: 520px), (max-height: 480px)";

interface WidgetProps {
  chat: Conversation;
  open: boolean;
  show(open: boolean): void;
}

/** The frame around the chat: the whole page, or a launcher and the dialog that it opens. */
export function Widget({ chat, open, show }: WidgetProps): VNode {
  const { layout, position, theme, color, lang } = chat.options;
  const systemIsDark = useMedia("(prefers-color-scheme: dark)");
  const dark = theme === "auto" ? systemIsDark : theme === "dark";
  return (
    <div
      class={`root ${layout} ${position} ${dark ? "dark" : "light"}`}
      style={{ "--accent": color }}
      lang={lang}
      dir={document.dir === "rtl" ? "rtl" : "ltr"}
    >
      {layout === "page" ? (
        <main ref={focusPanel} class="panel">
          <Panel chat={chat} />
        </main>
      ) : (
        <Bubble chat={chat} open={open} show={show} />
      )}
    </div>
  );
}

function Bubble({ chat, open, show }: WidgetProps): VNode {
  const { strings } = chat.options;
  const dialog = useRef<HTMLDialogElement>(null);
  const small = useMedia(SMALL_SCREEN);

  useLayoutEffect(() => {
    const element = dialog.current;
    if (!open || !element) return;
    // Over a page that it hides, it is modal, so that focus and screen readers stay inside.
    if (small) element.showModal();
    else element.show();
    focusPanel(element);
    return () => element.close();
  }, [open, small]);

  function closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== "Escape" || event.isComposing || event.defaultPrevented) return;
    event.preventDefault();
    close();
  }

  function close(): void {
    show(false);
    (dialog.current?.previousElementSibling as HTMLElement | null)?.focus();
  }

  return (
    <>
      <IconButton
        class="launcher"
        icon={open ? "chevron" : "chat"}
        label={open ? strings.close : strings.open}
        aria-expanded={open}
        onClick={() => show(!open)}
      />
      <dialog ref={dialog} class="panel" aria-label={strings.title} onKeyDown={closeOnEscape} onCancel={close}>
        {open && <Panel chat={chat} onClose={close} />}
      </dialog>
    </>
  );
}

function useMedia(query: string): boolean {
  const [matches, setMatches] = useState(() => matchMedia(query).matches);
  useEffect(() => {
    const media = matchMedia(query);
    media.onchange = () => setMatches(media.matches);
    setMatches(media.matches);
    return () => {
      media.onchange = null;
    };
  }, [query]);
  return matches;
}
