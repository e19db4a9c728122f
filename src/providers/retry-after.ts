/** How long a provider asks us to wait. The standard header holds seconds or a date. */
export function retryAfterMs(headers: Headers | undefined): number | undefined {
  const exact = Number(headers?.get?.("retry-after-ms"));
  const header = headers?.get?.("retry-after");
  if (exact > 0) return exact;
  if (!header) return undefined;
  const ms = Number.isNaN(Number(header)) ? Date.parse(header) - Date.now() : Number(header) * 1000;
  return Number.isNaN(ms) ? undefined : Math.max(0, ms);
}
