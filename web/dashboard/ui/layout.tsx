import type { ComponentChildren, VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Params } from "../data/api.js";
import { Icon } from "./icon.js";
import { Link } from "./link.js";

/** A question can run to paragraphs, which a heading's size would make unreadable. */
const LONG_TITLE = 160;

interface Section {
  title: string;
  note?: ComponentChildren;
  /** Controls beside the title. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Page({ title, note, aside, parent, children }: Section & { parent?: [string, Params] }): VNode {
  // A turn's question stays out of the browser's history.
  const name = parent?.[0] ?? title;
  useEffect(() => {
    document.title = `${name} · Plumbline`;
  }, [name]);
  return (
    <>
      <header class={parent ? "page-head detail" : "page-head"}>
        <div>
          {parent && (
            <Link class="back" to={parent[1]}>
              <Icon name="back" />
              {parent[0]}
            </Link>
          )}
          <h1 dir="auto" class={title.length > LONG_TITLE ? "long" : undefined}>
            {title}
          </h1>
          {note && <div class="note">{note}</div>}
        </div>
        {aside}
      </header>
      {children}
    </>
  );
}

export function Card({ title, note, aside, children }: Section): VNode {
  return (
    <section class="card" aria-label={title}>
      <header>
        <div>
          <h2>{title}</h2>
          {note && <p class="note">{note}</p>}
        </div>
        {aside}
      </header>
      {children}
    </section>
  );
}

/** `children` say what to do next. */
export function Empty({ title, children }: Pick<Section, "title" | "children">): VNode {
  return (
    <div class="empty">
      <strong>{title}</strong>
      <p>{children}</p>
    </div>
  );
}

/** Short facts in a row. Those that are missing leave no gap. */
export function Facts({ children }: { children: ComponentChildren[] }): VNode {
  return (
    <span class="facts">
      {children.filter(Boolean).map((fact, place) => (
        <span key={place}>{fact}</span>
      ))}
    </span>
  );
}
