import { z } from "zod";
import { MEGABYTE } from "../common/units.js";
import { whole } from "./values.js";

function isEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(label));
  } catch {
    return false;
  }
}

export const ingestSettings = z
  .object({
    PLUMBLINE_CHUNK_SIZE: whole(2000, 200, 20_000),
    PLUMBLINE_MAX_FILE_MB: whole(50, 1, 500),
    PLUMBLINE_LEGACY_ENCODING: z.string().refine(isEncoding, "use an encoding's name, such as windows-1250").optional(),
  })
  .transform((env) => ({
    chunkSize: env.PLUMBLINE_CHUNK_SIZE,
    maxFileBytes: env.PLUMBLINE_MAX_FILE_MB * MEGABYTE,
    legacyEncoding: env.PLUMBLINE_LEGACY_ENCODING,
  }));
