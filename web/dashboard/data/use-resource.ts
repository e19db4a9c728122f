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

interface Options<T> {
  /** Makes the request a POST. */
  body?: object;
  /** Whether this answer may yet change. By default, any may. */
  live?(data: T): boolean;
}

/** Loads an API path, and again after every change in the store. */
export function useResource<T>(path: string, { body, live = () => true }: Options<T> = {}): Resource<T> {
  const [state, setState] = useState<{ key?: string; data?: T; error?: string }>({});
  const [attempt, setAttempt] = useState(0);
  const key = JSON.stringify([path, body]);

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    async function follow(): Promise<void> {
      while (!signal.aborted) {
        const [seen, began] = [revision.get(), performance.now()];
        try {
          const data = await call<T>(path, { method: body && "POST", body, signal });
          if (!signal.aborted) setState({ key, data });
          if (!live(data)) return;
        } catch (error) {
          const { message } = error as Error;
          // What was loaded for other filters must not pass for these.
          if (!signal.aborted) setState((last) => ({ ...(last.key === key && last), error: message }));
        }
        await pause(Math.min(10_000, (performance.now() - began) * REST_PER_MS_OF_WORK));
        if (revision.get() === seen) await nextRevision();
      }
    }
    void follow();
    return () => controller.abort();
  }, [key, attempt]);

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
