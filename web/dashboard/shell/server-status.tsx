import type { VNode } from "preact";
import type { Status } from "../../../src/status.js";
import { connected } from "../data/live.js";
import { signOut } from "../data/session.js";
import { useResource } from "../data/use-resource.js";
import { words } from "../format.js";

const PARTS = ["engine", "judge", "store"] as const;

export function ServerStatus(): VNode {
  const status = useResource<Status>("status", { live: () => false }).data;
  const live = connected.use();
  return (
    <div class="server">
      <dl>
        {status &&
          PARTS.map((part) => (
            <div key={part}>
              <dt>{words(part)}</dt>
              <dd title={status[part]}>{status[part].split(" at ")[0]}</dd>
            </div>
          ))}
      </dl>
      <p>
        <span class={live ? "pulse on" : "pulse"} role="status">
          {live ? "Live" : "Connecting…"}
        </span>
        <button type="button" class="quiet" onClick={signOut}>
          Sign out
        </button>
      </p>
    </div>
  );
}
