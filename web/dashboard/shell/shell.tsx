import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { type Address, address } from "../data/address.js";
import { followChanges } from "../data/live.js";
import { words } from "../format.js";
import { Icon } from "../ui/icon.js";
import { Link } from "../ui/link.js";
import { AlertsView, FiringCount } from "../views/alerts/alerts.js";
import { DocumentView } from "../views/documents/document.js";
import { DocumentsView } from "../views/documents/documents.js";
import { GapsView } from "../views/gaps/gaps.js";
import { OverviewView } from "../views/overview/overview.js";
import { RunView } from "../views/runs/run.js";
import { RunsView } from "../views/runs/runs.js";
import { TurnView } from "../views/turn/turn.js";
import { TurnsView } from "../views/turns/turns.js";
import { ServerStatus } from "./server-status.js";
import { Brand } from "./sign-in.js";

const VIEWS = {
  overview: () => <OverviewView />,
  turns: ({ id }) => (id ? <TurnView id={id} /> : <TurnsView />),
  gaps: () => <GapsView />,
  documents: ({ id }) => (id ? <DocumentView id={id} /> : <DocumentsView />),
  runs: ({ id }) => (id ? <RunView id={id} /> : <RunsView />),
  alerts: () => <AlertsView />,
} satisfies Record<string, (address: Address) => VNode>;
const NAMES = Object.keys(VIEWS) as (keyof typeof VIEWS)[];

export function Shell(): VNode {
  const here = address.use();
  const view = NAMES.find((name) => name === here.view) ?? "overview";
  const place = `${view} ${here.id}`;
  const main = useRef<HTMLElement>(null);
  useEffect(followChanges, []);
  // As after a page load, the keyboard and a screen reader go on from the new view.
  useEffect(() => main.current?.focus({ preventScroll: true }), [place]);

  return (
    <div class="shell">
      <header class="sidebar">
        <Brand />
        <nav aria-label="Views">
          {NAMES.map((name) => (
            <Link key={name} to={{ view: name }} current={name === view}>
              <Icon name={name} />
              {words(name)}
              {name === "alerts" && <FiringCount />}
            </Link>
          ))}
        </nav>
        <ServerStatus />
      </header>
      <main key={place} ref={main} tabIndex={-1}>
        {VIEWS[view](here)}
      </main>
    </div>
  );
}
