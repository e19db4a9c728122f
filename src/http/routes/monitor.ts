import type { z } from "zod";
import type { App } from "../../app.js";
import {
  agreementSchema,
  corpusMapSchema,
  facetsSchema,
  gapsSchema,
  overviewSchema,
  type TrafficQuery,
  trafficQuerySchema,
  turnListSchema,
  turnQuerySchema,
} from "../../contract/monitor.js";
import { openEventStream } from "../event-stream.js";
import { type Route, route } from "../route.js";

const ADMIN_GET = { method: "get", access: "admin" } as const;

export function monitorRoutes({ monitor }: App): Route[] {
  const ofTraffic = <T>(
    name: string,
    summary: string,
    response: z.ZodType<T>,
    read: (query: TrafficQuery) => Promise<T>,
  ): Route =>
    route({
      ...ADMIN_GET,
      path: `/api/monitor/${name}`,
      summary,
      query: trafficQuerySchema,
      response,
      handle: ({ query }) => read(query),
    });

  return [
    route({
      ...ADMIN_GET,
      path: "/api/turns",
      summary: "Search and list turns",
      query: turnQuerySchema,
      response: turnListSchema,
      handle: ({ query }) => monitor.turns(query),
    }),
    ofTraffic("overview", "Scores, rates, latency and cost over time", overviewSchema, monitor.overview),
    ofTraffic("agreement", "How far each judge agrees with your labels", agreementSchema, monitor.agreement),
    ofTraffic("gaps", "Unanswered topics, and documents that need a look", gapsSchema, monitor.gaps),
    ofTraffic("map", "A map of passages and questions; ask again while it is computing", corpusMapSchema, monitor.map),
    route({
      ...ADMIN_GET,
      path: "/api/monitor/facets",
      summary: "The collections, models and prompt versions to filter by",
      response: facetsSchema,
      handle: monitor.facets,
    }),
    route({
      ...ADMIN_GET,
      path: "/api/monitor/events",
      summary: "An event stream: `change` on connecting, then whenever there is something new to show",
      handle({ response, closing }): void {
        const stream = openEventStream(response);
        const ended = new AbortController();
        response.on("close", () => ended.abort());
        closing.addEventListener("abort", stream.end, { signal: ended.signal });
        if (closing.aborted) stream.end();
        monitor.watch(() => stream.send({}, "change"), ended.signal);
      },
    }),
  ];
}
