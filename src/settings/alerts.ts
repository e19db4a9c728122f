import { z } from "zod";

export const alertsSettings = z.object({}).transform(() => ({}));
