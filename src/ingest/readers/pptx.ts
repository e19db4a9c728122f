import { compose, prosePart } from "../chunking/blocks.js";
import { parseArchive } from "./archive.js";
import { loadOptional } from "./community.js";
import { nameAsTitle } from "./plain-text.js";
import type { InputFile, Reading } from "./reader.js";

export async function* read(file: InputFile): AsyncGenerator<Reading> {
  const { PPTXLoader } = await loadOptional(
    "PPTX",
    "officeparser@6",
    () => import("@langchain/community/document_loaders/fs/pptx"),
  );
  const loaded = await parseArchive(file, "PPTX", (bytes) => new PPTXLoader(new Blob([new Uint8Array(bytes)])).load());
  // Slides end a thought with the line, and seldom with a full stop.
  const lines = loaded.flatMap(({ pageContent }) => pageContent.split("\n"));
  yield { title: nameAsTitle(file), content: compose(lines.map(prosePart)) };
}
