import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { allRoutes } from "../../src/http/routes/index.js";
import { testServer } from "../support/app.js";

test("the OpenAPI document has the validators' own limits, and each route's access", async () => {
  const { paths } = await (await fetch(`${(await testServer()).url}/openapi.json`)).json();
  expect(paths["/api/chat"].post.requestBody.content["application/json"].schema).toMatchObject({
    required: ["message"],
    properties: { message: { maxLength: 8000 } },
  });
  expect(paths["/api/turns/{id}"].get).toMatchObject({
    security: [{ adminToken: [] }],
    parameters: [{ name: "id", in: "path" }],
  });
  expect(paths["/api/runs/{id}/comparison"].get.parameters).toContainEqual(
    expect.objectContaining({ name: "baseline", required: true }),
  );
});

test("the manual names every route", async () => {
  const manual = readFileSync("docs/http-api.md", "utf8");
  const routes = allRoutes((await testServer()).app).map(({ method, path }) => `${method.toUpperCase()} ${path}`);
  expect(routes.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
