import { z } from "zod";

export const evaluationSettings = z.object({}).transform(() => ({}));
