import { AsyncLocalStorage } from "node:async_hooks";
import { AsyncLocalStorageProviderSingleton as runContext } from "@langchain/core/singletons";

runContext.initializeGlobalInstance(new AsyncLocalStorage());

/**
 * Runs LangChain code apart from any run that encloses it, and out of LangSmith's sight. Otherwise a
 * LANGSMITH_TRACING left in the shell for another project would send it every question and passage.
 */
export function untraced<T>(work: () => T): T {
  return runContext.getInstance().run({ tracingEnabled: false }, work);
}
