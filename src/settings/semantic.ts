import { z } from "zod";

export const semanticSettings = z.object({}).transform(() => ({}));
