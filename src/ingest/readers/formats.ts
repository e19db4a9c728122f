import { basename, extname } from "node:path";
import type { Reader } from "./reader.js";

export interface Format {
  extensions: string;
  /** Readers load on first use, since some bring large libraries. */
  load(): Promise<{ read: Reader }>;
  /** Read a line at a time, and so free of the size limit. */
  streams?: boolean;
}

const FORMATS: Format[] = [
  { extensions: "md markdown mdx txt text rst adoc", load: () => import("./markdown.js") },
  { extensions: "jsonl ndjson", load: () => import("./jsonl.js"), streams: true },
  { extensions: "json", load: () => import("./json.js") },
  { extensions: "html htm xhtml", load: () => import("./html.js") },
  { extensions: "pdf", load: () => import("./pdf/pdf.js") },
  { extensions: "pptx", load: () => import("./pptx.js") },
  { extensions: "epub", load: () => import("./epub.js") },
  { extensions: "docx", load: () => import("./docx.js") },
  { extensions: "csv tsv", load: () => import("./csv.js") },
  { extensions: "xlsx xlsm", load: () => import("./xlsx.js") },
  { extensions: "srt vtt", load: () => import("./transcript.js") },
  {
    extensions: "c cc cjs cpp cs dart go h hpp java js jsx kt lua mjs php pl py rb rs scala sh sql swift ts tsx",
    load: () => import("./source-code.js"),
  },
];

const BY_EXTENSION = new Map(
  FORMATS.flatMap((format) => format.extensions.split(" ").map((extension) => [extension, format] as const)),
);

const SAVE_AS = new Map([
  ...["doc", "odt", "rtf", "pages"].map((extension) => [extension, "DOCX"] as const),
  ...["xls", "ods", "numbers"].map((extension) => [extension, "XLSX"] as const),
  ...["ppt", "odp"].map((extension) => [extension, "PPTX"] as const),
]);

function extensionOf(name: string): string {
  return extname(name).slice(1).toLowerCase();
}

export function formatOf(name: string): Format | undefined {
  return BY_EXTENSION.get(/^(readme|changelog)$/i.test(basename(name)) ? "txt" : extensionOf(name));
}

export function whyNotRead(name: string): string {
  const extension = extensionOf(name);
  if (!extension) return "it has no extension to tell its format";
  const better = SAVE_AS.get(extension);
  return `.${extension} files are not read${better ? `; save it as ${better}` : ""}`;
}
