import type { Page } from "playwright-core";
import { ADMIN_TOKEN } from "./app.js";

/** Opens a view by the kind of address that the server prints, and waits until nothing in it is loading. */
export async function openDashboard(page: Page, url: string, address: Record<string, string> = {}) {
  await page.goto("about:blank");
  await page.goto(`${url}/dashboard?${new URLSearchParams(address)}#token=${ADMIN_TOKEN}`);
  await page.locator("main .card").first().waitFor();
  await page.locator(".waiting").first().waitFor({ state: "detached" });
}

export const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
