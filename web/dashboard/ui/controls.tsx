import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { address, refine } from "../data/address.js";
import { count } from "../format.js";
import { Icon } from "./icon.js";

/** Each control here is bound to one parameter of the address. */
interface Control {
  param: string;
  label: string;
}

interface Choice extends Control {
  options: [value: string, label: string][];
  /** The value that an address without the parameter stands for. */
  fallback?: string;
}

export function Select({ param, label, options, fallback = "" }: Choice): VNode {
  const value = address.use()[param] ?? fallback;
  // A value from a link stays visible, and so can be cleared, even where it is no longer on offer.
  const all = options.some(([known]) => known === value) ? options : [...options, [value, value]];
  return (
    <select
      aria-label={label}
      class={value === fallback ? undefined : "chosen"}
      value={value}
      onChange={(event) => refine({ [param]: event.currentTarget.value })}
    >
      {all.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Segments({ param, label, options, fallback }: Choice): VNode {
  const value = address.use()[param] ?? fallback;
  return (
    <fieldset class="segments" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => refine({ [param]: option })}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}

const TYPING_MS = 250;

export function SearchBox({ param, label }: Control): VNode {
  const value = address.use()[param] ?? "";
  const [draft, setDraft] = useState<string>();
  useEffect(() => {
    if (draft === undefined) return;
    const timer = setTimeout(() => {
      refine({ [param]: draft }, { replace: true });
      setDraft((latest) => (latest === draft ? undefined : latest));
    }, TYPING_MS);
    return () => clearTimeout(timer);
  }, [param, draft]);
  return (
    <label class="search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        maxLength={200}
        value={draft ?? value}
        onInput={(event) => setDraft(event.currentTarget.value)}
      />
    </label>
  );
}

export const PAGE_SIZE = 25;

export function Pager({ total }: { total: number }): VNode | null {
  const offset = Number(address.use().offset) || 0;
  if (total <= PAGE_SIZE && offset === 0) return null;
  const turnTo = (next: number): void => {
    refine({ offset: Math.max(0, next) });
    scrollTo(0, 0);
  };
  return (
    <nav class="pager" aria-label="Pages">
      <span>
        {count(Math.min(offset + 1, total))}–{count(Math.min(offset + PAGE_SIZE, total))} of {count(total)}
      </span>
      <button type="button" disabled={offset === 0} onClick={() => turnTo(Math.min(offset, total) - PAGE_SIZE)}>
        Previous
      </button>
      <button type="button" disabled={offset + PAGE_SIZE >= total} onClick={() => turnTo(offset + PAGE_SIZE)}>
        Next
      </button>
    </nav>
  );
}
