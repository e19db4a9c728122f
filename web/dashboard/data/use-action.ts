import { useState } from "preact/hooks";
import { markStale } from "./live.js";

export interface Action {
  busy: boolean;
  outcome?: { failed: boolean; message: string };
  /** Does the work, unless some is under way. What it returns, or throws, is told to the user. */
  run(work: () => Promise<string | undefined>): Promise<void>;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, "run">>({ busy: false });
  async function run(work: () => Promise<string | undefined>): Promise<void> {
    if (state.busy) return;
    setState({ busy: true });
    const outcome = await work().then(
      (message) => (message ? { failed: false, message } : undefined),
      (error: Error) => ({ failed: true, message: error.message }),
    );
    setState({ busy: false, outcome });
    markStale();
  }
  return { ...state, run };
}
