import type { ComponentChildren, VNode } from "preact";
import type { Action } from "../data/use-action.js";
import type { Resource } from "../data/use-resource.js";

/** Draws a resource once it has come, with any failure above the last good answer. */
export function Loaded<T>({ from, children }: { from: Resource<T>; children(data: T): ComponentChildren }): VNode {
  return (
    <>
      {from.error && (
        <p class="notice bad" role="alert">
          {from.error}
          <button type="button" onClick={from.reload}>
            Try again
          </button>
        </p>
      )}
      {from.data !== undefined ? children(from.data) : !from.error && <Waiting>Loading…</Waiting>}
    </>
  );
}

export function Waiting({ children }: { children: string }): VNode {
  return (
    <p class="waiting" role="status">
      {children}
    </p>
  );
}

/** The region is always there, so that a screen reader announces what arrives in it. */
export function ActionOutcome({ of: { outcome } }: { of: Action }): VNode {
  return (
    <div class="outcome" role="status">
      {outcome && <p class={outcome.failed ? "notice bad" : "notice good"}>{outcome.message}</p>}
    </div>
  );
}
