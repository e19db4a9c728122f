import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";

interface Props<Item> {
  items: Item[];
  first: number;
  children(shown: Item[]): ComponentChildren;
}

/** The first few items, and a button for the rest. */
export function Shortlist<Item>({ items, first, children }: Props<Item>): VNode | null {
  const [whole, setWhole] = useState(false);
  if (items.length === 0) return null;
  return (
    <>
      {children(whole ? items : items.slice(0, first))}
      {items.length > first && (
        <button type="button" class="quiet" aria-expanded={whole} onClick={() => setWhole(!whole)}>
          {whole ? "Show fewer" : `Show ${items.length - first} more`}
        </button>
      )}
    </>
  );
}
