import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

const TOP_MARGIN = 12;
/** The thread scrolls, so it must be within reach of the keyboard. */
const SCROLLABLE = { tabIndex: 0 };

interface ThreadProps {
  label: string;
  /** The id of the newest exchange. */
  latest?: string;
  children: ComponentChildren;
}

/** Follows the newest answer as it grows, but never past its question, and not once the reader has taken over. */
export function Thread({ label, latest, children }: ThreadProps): VNode {
  const thread = useRef<HTMLElement>(null);
  const leftAlone = useRef<string | undefined>(undefined);
  const letGo = (): void => {
    leftAlone.current = latest;
  };

  useLayoutEffect(() => {
    const follow = (): void => {
      const newest = thread.current?.querySelector<HTMLElement>(".exchange:last-child");
      if (newest && leftAlone.current !== latest) thread.current?.scrollTo(0, newest.offsetTop - TOP_MARGIN);
    };
    // Sizes change without a render too: when the dialog opens, or a phone's keyboard does.
    const sizes = new ResizeObserver(follow);
    for (const box of [thread.current, thread.current?.firstElementChild]) if (box) sizes.observe(box);
    return () => sizes.disconnect();
  }, [latest]);

  return (
    <section
      ref={thread}
      class="thread"
      aria-label={label}
      onWheel={letGo}
      onPointerDown={letGo}
      onKeyDown={letGo}
      {...SCROLLABLE}
    >
      <div class="column">{children}</div>
    </section>
  );
}
