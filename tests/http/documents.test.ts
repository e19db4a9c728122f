import { expect, test } from "vitest";
import { fixture, stored } from "../ingest/support.js";
import { AS_ADMIN, testServer } from "../support/app.js";

async function server(settings?: Record<string, string>) {
  const started = await testServer(settings);
  const upload = (query: string, body: BodyInit, headers: Record<string, string> = AS_ADMIN) =>
    fetch(`${started.url}/api/documents?${query}`, { method: "POST", headers, body });
  return { ...started, upload };
}

test("a file is uploaded, listed, inspected and deleted", async () => {
  const { upload, json, request } = await server();
  const name = encodeURIComponent("port/Été #1.pdf");
  expect(await (await upload(`name=${name}&collection=port`, fixture("writer.pdf"))).json()).toMatchObject({
    added: 1,
  });
  expect(await json("GET", "/api/collections")).toEqual({
    collections: [{ name: "port", documentCount: 1, chunkCount: 5 }],
  });
  expect(await json("GET", "/api/documents?collection=port&match=harbour")).toMatchObject({
    total: 1,
    documents: [{ documentId: "port/Été #1.pdf", title: "Harbour Manual" }],
  });
  const path = `/api/documents/${name}?collection=port`;
  const { chunks } = await json<{ chunks: object[] }>("GET", path);
  expect(chunks.at(-1)).toMatchObject({ section: "Emergencies", page: 4 });
  expect((await request("DELETE", path)).status).toBe(204);
  for (const method of ["GET", "DELETE"]) expect((await request(method, path)).status).toBe(404);
});

test("a new version of an upload keeps its groups, and a JSON body is taken as a file", async () => {
  const { upload, app } = await server();
  const asJson = { ...AS_ADMIN, "content-type": "application/json" };
  await upload("name=pay.json&groups=hr", '{"pay": 1}', asJson);
  await upload("name=pay.json", '{"pay": 2}', asJson);
  expect([await stored(app, []), await stored(app, ["hr"])]).toEqual([{}, { "pay.json": "pay: 2" }]);
});

test("an upload that cannot be read is refused with its reason", async () => {
  const { upload, app } = await server({ PLUMBLINE_MAX_FILE_MB: "1" });
  const form = new FormData();
  form.set("file", new Blob(["A"]));
  for (const [query, body, status, message] of [
    ["name=a.pdf", fixture("encrypted.pdf"), 400, "encrypted"],
    ["name=a.doc", "A", 400, "save it as DOCX"],
    ["name=a.md", "", 400, "empty"],
    ["name=a.md", form, 400, "not a form"],
    ["name=a.md&group=hr", "A", 400, "group"],
    ["name=a.md", "a".repeat(2 ** 20 + 1), 413, "limit"],
  ] as const) {
    const response = await upload(query, body);
    expect([response.status, (await response.json()).error.message]).toEqual([
      status,
      expect.stringContaining(message),
    ]);
  }
  expect(await stored(app)).toEqual({});
});

test("every route needs the admin token", async () => {
  const { request } = await server();
  for (const route of ["GET collections", "GET documents", "POST documents", "GET documents/a", "DELETE documents/a"]) {
    const [method, path] = route.split(" ");
    expect((await request(method!, `/api/${path}`, undefined, {})).status).toBe(401);
  }
});
