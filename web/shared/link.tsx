import type { ComponentChildren } from "preact";

/** Addresses come from documents and models, so only http(s) ones are live; the rest show their label alone. */
export function ExternalLink({ href, children }: { href?: string; children: ComponentChildren }): ComponentChildren {
  if (!href || !/^https?:\/\//i.test(href)) return children;
  return (
    <a href={href} title={href} target="_blank" rel="noopener noreferrer nofollow">
      {children}
    </a>
  );
}
