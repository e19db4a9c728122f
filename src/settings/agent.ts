import { z } from "zod";
import { whole } from "./values.js";

export const agentSettings = z
  .object({ PLUMBLINE_MAX_HOPS: whole(4, 1, 20) })
  .transform((env) => ({ maxHops: env.PLUMBLINE_MAX_HOPS }));
