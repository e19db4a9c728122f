import { z } from "zod";

export const dashboardSettings = z.object({}).transform(() => ({}));
