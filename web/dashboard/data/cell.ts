import { useLayoutEffect, useState } from "preact/hooks";

/** One value that the whole page shares. */
export interface Cell<T> {
  get(): T;
  set(value: T): void;
  /** Returns the function that ends the subscription. */
  subscribe(listener: (value: T) => void): () => void;
  /** A hook: the component is drawn again when the value changes. */
  use(): T;
}

export function cell<T>(initial: T): Cell<T> {
  let current = initial;
  const listeners = new Set<(value: T) => void>();
  function subscribe(listener: (value: T) => void): () => void {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }
  return {
    get: () => current,
    set(value): void {
      current = value;
      for (const listener of [...listeners]) listener(value);
    },
    subscribe,
    use(): T {
      const [, redraw] = useState(current);
      useLayoutEffect(() => subscribe(redraw), []);
      return current;
    },
  };
}
