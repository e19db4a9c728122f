import type { Reply } from "../../src/contract/chat.js";

/** Copies the answer with its sources, so that its markers mean something where it is pasted. */
export async function copyAnswer({ answer, citations }: Reply): Promise<boolean> {
  const sources = citations.map(({ n, title, documentId, url }) => `[${n}] ${title || documentId} ${url ?? ""}`.trim());
  const text = `${answer}\n\n${sources.join("\n")}`.trim();
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Pages served over plain http, and most frames, have only the older way.
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", supply);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", supply);
    return copied;
  }
}
