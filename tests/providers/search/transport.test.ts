import { describe, expect, it, onTestFinished, vi } from "vitest";
import { hastyTransport, patientTransport, type Transport } from "../../../src/providers/search/transport.js";
import { fakeService } from "../../support/fake-service.js";

async function setUp(transport: Transport) {
  const service = await fakeService(() => ({ fine: true }));
  const call = (signal?: AbortSignal) =>
    transport(async (send) => {
      const response = await send(service.url);
      if (!response.ok) throw new Error("An SDK's own error");
      return response.json();
    }, signal);
  return { service, call };
}

describe("the transport for syncs", () => {
  it.each([{ status: 429 }, { status: 502 }, "drop"] as const)("tries again after %j", async (fault) => {
    const { service, call } = await setUp(patientTransport("Acme"));
    service.fail("/", fault, { times: 2 });
    expect(await call()).toEqual({ fine: true });
  });

  it.each([
    [401, 1],
    [500, 4],
    [429, 9],
  ])("gives up on a lasting %i after %i tries", async (status, tries) => {
    const { service, call } = await setUp(patientTransport("Acme"));
    service.fail("/", { status });
    await expect(call()).rejects.toMatchObject({ provider: "Acme", status });
    expect(service.requests).toHaveLength(tries);
  });

  it("waits as long as Retry-After says, unless it is interrupted", async () => {
    const { service, call } = await setUp(patientTransport("Acme"));
    service.fail("/", { status: 429, retryAfter: "3600" });
    // Long enough for the retry that would come with no header.
    await expect(call(AbortSignal.timeout(1500))).rejects.toMatchObject({ name: "TimeoutError" });
    expect(service.requests.length).toBeLessThanOrEqual(1);
  });
});

describe("the transport for questions", () => {
  it("tries once more, then lets the provider rest, then uses it again", async () => {
    const { service, call } = await setUp(hastyTransport("Acme", 50_000));
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => void vi.useRealTimers());
    service.fail("/", { status: 503 }, { times: 2 });

    await expect(call()).rejects.toThrow("Acme: answered 503");
    await expect(call()).rejects.toThrow("Acme: answered 503");
    expect(service.requests).toHaveLength(2);
    vi.setSystemTime(Date.now() + 16_000);
    expect(await call()).toEqual({ fine: true });
  });

  it("gives up on a provider that does not answer", async () => {
    const { service, call } = await setUp(hastyTransport("Acme", 100));
    service.fail("/", "hang");
    await expect(call()).rejects.toThrow("Acme: did not answer in time");
  });

  it("holds neither a refused request nor a cancelled one against the next", async () => {
    const { service, call } = await setUp(hastyTransport("Acme", 50_000));
    service.fail("/", { status: 400 }, { times: 1 });
    await expect(call()).rejects.toThrow("400");

    service.fail("/", "hang", { times: 1 });
    const visitor = new AbortController();
    const cancelled = call(visitor.signal);
    await vi.waitUntil(() => service.requests.length === 2, { timeout: 30_000 });
    visitor.abort();
    await expect(cancelled).rejects.toMatchObject({ name: "AbortError" });
    expect(await call()).toEqual({ fine: true });
  });
});
