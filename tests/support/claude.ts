import { onTestFinished } from "vitest";
import { fakeAnthropic, type Script } from "./fake-anthropic.js";
import { oneHop } from "./one-hop.js";

/** A fake Claude for one test, with the settings that make it the engine beside the local judge. */
export async function claudeEngine(script: Script = oneHop) {
  const fake = await fakeAnthropic(script);
  onTestFinished(fake.close);
  return { ...fake, env: { ...fake.env, PLUMBLINE_JUDGE: "local", PLUMBLINE_MODEL_RETRIES: "0" } };
}
