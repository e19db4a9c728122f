import type { VNode } from "preact";
import type { Turn } from "../../../../src/contract/turn.js";
import { call } from "../../data/api.js";
import type { Action } from "../../data/use-action.js";
import { Icon } from "../../ui/icon.js";

interface Props {
  turn: Turn;
  path: string;
  action: Action;
  onChange(): void;
}

export function Actions({ turn, path, action, onChange }: Props): VNode {
  const change = (route: string, method: "POST" | "PUT", body: object, message?: string): Promise<void> =>
    action.run(async () => {
      await call(`${path}/${route}`, { method, body });
      onChange();
      return message;
    });

  function label(faithful: boolean): VNode {
    const pressed = turn.label?.faithful === faithful;
    return (
      <button
        type="button"
        aria-pressed={pressed}
        onClick={() => change("label", "PUT", { faithful: pressed ? null : faithful })}
      >
        <Icon name={faithful ? "check" : "cross"} />
        {faithful ? "Faithful" : "Not faithful"}
      </button>
    );
  }

  return (
    <div class="filters">
      <fieldset class="segments" aria-label="Your label">
        {label(true)}
        {label(false)}
      </fieldset>
      <button
        type="button"
        disabled={turn.evaluation.status === "pending"}
        onClick={() => change("rescore", "POST", {})}
      >
        <Icon name="again" />
        Score again
      </button>
      <button type="button" onClick={() => change("case", "POST", {}, "This turn is now in the regression set.")}>
        <Icon name="plus" />
        Add to regression set
      </button>
    </div>
  );
}
