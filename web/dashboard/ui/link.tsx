import type { ComponentChildren, VNode } from "preact";
import { go, hrefOf } from "../data/address.js";
import type { Params } from "../data/api.js";

interface Props {
  to: Params;
  class?: string;
  current?: boolean;
  children: ComponentChildren;
}

/** A link to another view. It is a real link, so it also opens in a new tab. */
export function Link({ to, current, children, ...rest }: Props): VNode {
  const href = hrefOf(to);
  function follow(event: MouseEvent): void {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    go(href);
    scrollTo(0, 0);
  }
  return (
    <a href={href} onClick={follow} aria-current={current ? "page" : undefined} {...rest}>
      {children}
    </a>
  );
}
