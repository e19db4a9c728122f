import { useEffect, useState } from "preact/hooks";
import { call } from "./api.js";
import { pause, revision } from "./live.js";

/** A slow query is asked for less often, so that an open dashboard takes a bounded share of the server. */
const REST_PER_MS_OF_WORK = 4;

export interface Resource<T> {
  /** The last good answer, which stays while the next one loads. */
  data?: T;
  error?: string;
  reload(): void;
}

/** Loads an API path, and again after every change in the store for as long as `isLive` says so. */
export function useResource<T>(path: string, isLive: (data: T) => boolean = () => true): Resource<T> {
  const [state, setState] = useState<{ path?: string; data?: T; error?: string }>({});
  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    async function follow(): Promise<void> {
      while (!signal.aborted) {
        const [seen, began] = [revision.get(), performance.now()];
        try {
          const data = await call<T>(path, { signal });
          if (!signal.aborted) setState({ path, data });
          if (!isLive(data)) return;
        } catch (error) {
          const { message } = error as Error;
          // What was loaded for other filters must not pass for these.
          if (!signal.aborted) setState((last) => ({ ...(last.path === path && last), error: message }));
        }
        await pause(Math.min(10_000, (performance.now() - began) * REST_PER_MS_OF_WORK));
        if (revision.get() === seen) await nextRevision();
      }
    }
    void follow();
    return () => controller.abort();
  }, [path, attempt]);

  return { ...state, reload: () => setAttempt((count) => count + 1) };
}

function nextRevision(): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = revision.subscribe(() => {
      unsubscribe();
      resolve();
    });
  });
}
