import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Feedback } from "../../../src/contract/chat.js";
import type { Strings } from "../strings.js";
import { IconButton } from "./icon.js";

/** Each reason as the server knows it, and the key of its label. */
const REASONS = {
  incorrect: "incorrect",
  outdated: "outdated",
  missing_source: "missingSource",
  too_long: "tooLong",
  unsafe: "unsafe",
  permission: "permission",
  other: "other",
} as const;

interface ReasonFormProps {
  strings: Strings;
  /** Called with nothing when the reader would rather not say. */
  onDone(details?: Omit<Feedback, "rating">): void;
}

export function ReasonForm({ strings, onDone }: ReasonFormProps): VNode {
  const form = useRef<HTMLFormElement>(null);
  const [reason, setReason] = useState<string>();
  const [comment, setComment] = useState("");

  useLayoutEffect(() => {
    form.current?.querySelector("input")?.focus({ preventScroll: true });
    form.current?.scrollIntoView({ block: "nearest" });
  }, []);

  function submit(event: Event): void {
    event.preventDefault();
    onDone({ reason, comment: comment.trim() || undefined });
  }

  function closeOnEscape(event: KeyboardEvent): void {
    if (event.key !== "Escape" || event.isComposing) return;
    event.preventDefault();
    onDone();
  }

  return (
    <form ref={form} class="reasons" onSubmit={submit} onKeyDown={closeOnEscape}>
      <fieldset>
        <legend>{strings.why}</legend>
        {Object.entries(REASONS).map(([value, label]) => (
          <label key={value}>
            <input type="radio" name="reason" onChange={() => setReason(value)} />
            <span>{strings[label]}</span>
          </label>
        ))}
      </fieldset>
      <textarea
        rows={2}
        maxLength={2000}
        dir="auto"
        aria-label={strings.comment}
        placeholder={strings.comment}
        onInput={(event) => setComment(event.currentTarget.value)}
      />
      <button type="submit" class="primary">
        {strings.sendFeedback}
      </button>
      <IconButton icon="close" label={strings.close} onClick={() => onDone()} />
    </form>
  );
}
