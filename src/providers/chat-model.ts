import type { ModelSettings } from "../settings/models.js";
import type { ChatModel, ModelOptions } from "./chat/types.js";

export type { ChatModel, ModelOptions, Usage } from "./chat/types.js";

/** Each provider's SDK takes half a second to load, so only the one in use is. */
export async function loadChatModel(settings: ModelSettings, options: ModelOptions = {}): Promise<ChatModel> {
  const dialectOf =
    settings.provider === "anthropic"
      ? (await import("./chat/anthropic.js")).anthropicDialect
      : (await import("./chat/openai.js")).openAiDialect;
  const { createChatModel } = await import("./chat/client.js");
  return createChatModel(settings, dialectOf(settings, options), options);
}
