export interface ServerEvent {
  event: string;
  data: string;
}

/**
 * The server-sent events of a fetch response, which unlike EventSource can POST and carry headers.
 * It throws if the line is silent for `idleMs`: the server sends heartbeats, so silence means a dead connection.
 */
export async function* readEvents(response: Response, idleMs = 45_000): AsyncGenerator<ServerEvent> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  if (!reader) return;
  let rest = "";
  let event = "message";
  let data: string[] = [];
  try {
    for (;;) {
      const chunk = await within(idleMs, reader.read());
      if (chunk.done) return;
      const lines = (rest + chunk.value).split(/\r?\n/);
      rest = lines.pop() ?? "";
      for (const line of lines) {
        const value = line.slice(line.indexOf(":") + 1).replace(/^ /, "");
        if (line.startsWith("event:")) event = value;
        else if (line.startsWith("data:")) data.push(value);
        else if (!line) {
          if (data.length > 0) yield { event, data: data.join("\n") };
          event = "message";
          data = [];
        }
      }
    }
  } finally {
    // A stream that has already failed rejects again here, with nothing new to say.
    reader.cancel().catch(() => {});
  }
}

function within<T>(ms: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("The connection went silent")), ms);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
