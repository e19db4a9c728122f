import { readEvents } from "../../web/shared/event-reader.js";

export const STREAMING = { accept: "text/event-stream" };

export async function eventsOf(response: Response) {
  const events = [];
  for await (const { event, data } of readEvents(response)) events.push({ event, data: JSON.parse(data) });
  return events;
}
