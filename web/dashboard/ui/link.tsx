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
  return (
    <a href={hrefOf(to)} onClick={follow} aria-current={current ? "page" : undefined} {...rest}>
      {children}
    </a>
  );
}

/** Handles a plain click on a link without loading the page again. */
export function follow(event: MouseEvent & { currentTarget: Element }): void {
  if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  go(event.currentTarget.getAttribute("href") ?? "");
  scrollTo(0, 0);
}
