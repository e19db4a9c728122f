import { z } from "zod";
import { VERSION } from "../package-files.js";
import { errorSchema } from "./failures.js";
import type { Route } from "./route.js";

const PATH_PARAMETER = /[:*](\w+)/g;
const SECURITY = { anyone: [], visitor: [{}, { userToken: [] }, { adminToken: [] }], admin: [{ adminToken: [] }] };

function jsonSchema(schema: z.ZodType, io: "input" | "output"): z.core.JSONSchema.BaseSchema {
  const { $schema: _dialect, ...rest } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return rest;
}

function json(schema: z.ZodType, io: "input" | "output"): object {
  return { "application/json": { schema: jsonSchema(schema, io) } };
}

function parameters({ path, query }: Route): object[] {
  const inPath = [...path.matchAll(PATH_PARAMETER)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: "string" },
  }));
  const { properties = {}, required = [] } = query ? jsonSchema(query, "input") : {};
  const inQuery = Object.entries(properties).map(([name, schema]) => ({
    name,
    in: "query",
    required: required.includes(name),
    schema,
  }));
  return [...inPath, ...inQuery];
}

function operation(route: Route): object {
  const upload = route.uploadLimit ? { "application/octet-stream": {} } : undefined;
  const content = route.body ? json(route.body, "input") : upload;
  return {
    summary: route.summary,
    security: SECURITY[route.access],
    parameters: parameters(route),
    requestBody: content && { required: true, content },
    responses: {
      "2XX": { description: "Done", content: route.response && json(route.response, "output") },
      default: { $ref: "#/components/responses/Error" },
    },
  };
}

/** Made from the very schemas that validate requests, so it cannot drift from them. */
export function openApiDocument(routes: Route[]): object {
  const paths: Record<string, object> = {};
  for (const route of routes) {
    const path = route.path.replace(PATH_PARAMETER, "{$1}");
    paths[path] = { ...paths[path], [route.method]: operation(route) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Plumbline", version: VERSION },
    paths,
    components: {
      responses: { Error: { description: "What went wrong", content: json(errorSchema, "output") } },
      securitySchemes: {
        adminToken: { type: "http", scheme: "bearer" },
        userToken: { type: "http", scheme: "bearer", bearerFormat: "JWT" },
      },
    },
  };
}
