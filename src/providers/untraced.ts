import { BaseCallbackHandler } from "@langchain/core/callbacks/base";
import { AsyncLocalStorageProviderSingleton as runContext } from "@langchain/core/singletons";

/**
 * LangChain has no switch for LangSmith but the environment, where a LANGSMITH_TRACING left for another project would
 * send it every question and passage. It adds its tracer only where none is present, so this one holds the place.
 */
class NoTracer extends BaseCallbackHandler {
  readonly name = "langchain_tracer";
  override awaitHandlers = true;
  override ignoreChain = true;
  override ignoreLLM = true;
  getRunTreeWithTracingConfig(): void {}
  updateFromRunTree(): void {}
}

const NO_TRACER = new NoTracer();

/** Runs LangChain code apart from any run that encloses it. `work` must put the handler among its callbacks. */
export function untraced<T>(work: (handler: BaseCallbackHandler) => T): T {
  return runContext.getInstance().run(undefined, () => work(NO_TRACER));
}
