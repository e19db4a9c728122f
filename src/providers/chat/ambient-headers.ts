/**
 * Both SDKs add the headers that a variable of the environment lists, which may be another project's credentials.
 * A header of null takes each one off again.
 */
export function withoutAmbientHeaders(variable: string): Record<string, null> {
  const names = (process.env[variable] ?? "").split("\n").map((line) => line.split(":", 1)[0]?.trim());
  return Object.fromEntries(names.flatMap((name) => (name ? [[name, null]] : [])));
}
