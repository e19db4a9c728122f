import { expect, it } from "vitest";
import { readEvents } from "../../web/shared/event-reader.js";

async function read(chunks: Uint8Array[], { ends = true, idleMs = 50_000 } = {}) {
  const body = new ReadableStream({
    start(stream) {
      for (const chunk of chunks) stream.enqueue(chunk);
      if (ends) stream.close();
    },
  });
  const events = [];
  for await (const event of readEvents(new Response(body), idleMs)) events.push(event);
  return events;
}

it("reads the same events wherever the stream is cut, and drops an unfinished one", async () => {
  const bytes = Buffer.from(": beat\n\nevent: token\r\ndata:  é😀: x\r\n\r\ndata:a\ndata: b\n\nevent: done\ndata: {");
  for (let cut = 0; cut < bytes.length; cut++) {
    expect(await read([bytes.subarray(0, cut), bytes.subarray(cut)])).toEqual([
      { event: "token", data: " é😀: x" },
      { event: "message", data: "a\nb" },
    ]);
  }
});

it("gives up on a line that has gone silent", async () => {
  await expect(read([], { ends: false, idleMs: 10 })).rejects.toThrow("silent");
});
