import { z } from "zod";

export const telemetrySettings = z.object({}).transform(() => ({}));
