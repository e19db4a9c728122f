import { UsageError } from "../../errors.js";

/** `@langchain/community` and what its loaders need are optional, being large. Says what to install if they are absent. */
export async function loadOptional<T>(format: string, packages: string, load: () => Promise<T>): Promise<T> {
  return load().catch((cause: unknown) => {
    if (!(cause instanceof Error && "code" in cause && cause.code === "ERR_MODULE_NOT_FOUND")) throw cause;
    const command = `npm install --legacy-peer-deps @langchain/community ${packages}`;
    throw new UsageError(`reading ${format} needs optional packages: ${command}`, { cause });
  });
}
