import type { ComponentChildren } from "preact";

export function isWebAddress(href?: string): boolean {
  return /^https?:\/\//i.test(href ?? "");
}

/** Addresses come from documents and models, so only http(s) ones are live; the rest show their label alone. */
export function ExternalLink({ href, children }: { href?: string; children: ComponentChildren }): ComponentChildren {
  if (!isWebAddress(href)) return children;
  return (
    <a href={href} title={href} target="_blank" rel="noopener noreferrer nofollow">
      {children}
    </a>
  );
}
