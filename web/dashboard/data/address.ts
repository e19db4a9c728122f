import { type Params, withQuery } from "./api.js";
import { cell } from "./cell.js";

/** The page's whole state is its query string, so every view can be linked to and reloaded. */
export type Address = Record<string, string | undefined>;

const read = (): Address => Object.fromEntries(new URLSearchParams(location.search));

export const address = cell(read());
addEventListener("popstate", () => address.set(read()));

export const DEFAULT_RANGE = "7d";

/** The filters that all views of traffic share, as the API takes them. */
export function trafficFilters({ range = DEFAULT_RANGE, collection, model, promptVersion }: Address): Params {
  return { range, collection, model, promptVersion };
}

/** The address of another view, with the shared filters carried over. */
export function hrefOf(params: Params): string {
  const { range, collection, model, promptVersion } = address.get();
  return withQuery(location.pathname, { view: undefined, range, collection, model, promptVersion, ...params });
}

export function go(href: string, { replace = false } = {}): void {
  history[replace ? "replaceState" : "pushState"](null, "", href);
  address.set(read());
}

/** Changes part of the present view. A list goes back to its first page. */
export function refine(changes: Params, options?: { replace: boolean }): void {
  go(withQuery(location.pathname, { ...address.get(), offset: undefined, ...changes }), options);
}
